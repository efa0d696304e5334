package dev.stampede.cluster;

import akka.Done;
import akka.actor.Address;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.JoinSeedNodes;
import akka.remote.RemoteTransportException;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.Security;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.jar.JarFile;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Starts actor systems, alone or as members of a cluster whose only seed is the coordinator. */
public final class Membership {
  /** What a member is there for. */
  public enum Role {
    COORDINATOR,
    NODE
  }

  private static final String SYSTEM = "stampede";
  private static final int LEAVE_SECONDS = 3;
  private static final int TERMINATE_SECONDS = 10;
  private static final AtomicReference<@Nullable CompletableFuture<ActorSystem<Void>>> EARLY =
      new AtomicReference<>();

  private static @Nullable Config parsedSettings;

  private Membership() {}

  /** Reads Akka's settings and loads the message codec on another thread, for a quicker start. */
  public static void preload() {
    var unused =
        CompletableFuture.supplyAsync(Membership::settings, Membership::aside)
            .thenApply(settings -> new MessageCodec());
  }

  /** Starts, on another thread, the system that the next call of {@link #alone} gives. */
  public static void preloadAlone() {
    EARLY.set(CompletableFuture.supplyAsync(Membership::startAlone, Membership::aside));
  }

  /** A system for a one-process run. It opens no port. */
  public static ActorSystem<Void> alone() {
    CompletableFuture<ActorSystem<Void>> early = EARLY.getAndSet(null);
    if (early == null) {
      return startAlone();
    }
    // The actors need the codec's classes next, and this thread would only wait.
    var unused = new MessageCodec();
    return early.join();
  }

  private static ActorSystem<Void> startAlone() {
    Config settings = settings();
    return ActorSystem.create(
        Behaviors.empty(), SYSTEM, bootstrap(settings.getConfig("alone").withFallback(settings)));
  }

  private static void aside(Runnable work) {
    setUpLogging();
    Thread thread = new Thread(work, "stampede-preload");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * A cluster member that listens and has not joined yet.
   *
   * @throws InputException if its address cannot be had
   */
  public static ActorSystem<Void> member(Role role, MemberAddress memberAddress) {
    Config settings = settings();
    Config own =
        ConfigFactory.parseMap(
            Map.of(
                "akka.remote.artery.canonical.hostname", memberAddress.advertised().hostInUrl(),
                "akka.remote.artery.canonical.port", memberAddress.advertised().port(),
                "akka.remote.artery.bind.hostname", memberAddress.bind().hostInUrl(),
                "akka.remote.artery.bind.port", memberAddress.bind().port(),
                "akka.remote.artery.transport", memberAddress.tls() == null ? "tcp" : "tls-tcp",
                "akka.cluster.roles", List.of(Scalars.format(role))));
    ActorSystemSetup setup =
        ActorSystemSetup.create(
            bootstrap(own.withFallback(settings.getConfig("member")).withFallback(settings)));
    SSLContext tls = memberAddress.tls();
    if (tls != null) {
      setup = setup.withSetup(SSLEngineProviderSetup.create(system -> new MutualTls(tls)));
    }
    // A member that restarts may come back at a new address under its old name. One that is part
    // of a local run has no name, and may be in a program whose settings are not ours to change.
    if (!memberAddress.equals(MemberAddress.loopback())) {
      Security.setProperty("networkaddress.cache.ttl", "5");
      Security.setProperty("networkaddress.cache.negative.ttl", "1");
    }
    try {
      return ActorSystem.create(Behaviors.empty(), SYSTEM, setup);
    } catch (RemoteTransportException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*(: |\\] )", "");
      throw new InputException("cannot listen on " + memberAddress.bind() + ": " + cause + ".");
    }
  }

  /**
   * Refuses an address that cannot be a member's. Akka names members by URIs, whose rules for a
   * host are narrower than those of DNS.
   */
  public static Endpoint checkAddress(Endpoint address) {
    try {
      var unused = new URI("akka://" + address).parseServerAuthority();
      return address;
    } catch (URISyntaxException e) {
      throw new InputException(
          "\""
              + address.host()
              + "\" cannot name a member of a cluster. Give an IP address, or a name of letters, digits and hyphens with no underscore.");
    }
  }

  /** Leaves the cluster, and waits a moment for the others to agree. */
  public static void leave(ActorSystem<?> member) {
    akka.cluster.Cluster cluster = akka.cluster.Cluster.get(member);
    CompletableFuture<Boolean> removed = new CompletableFuture<>();
    cluster.registerOnMemberRemoved(
        () -> {
          removed.complete(true);
        });
    cluster.leave(cluster.selfAddress());
    removed.completeOnTimeout(false, LEAVE_SECONDS, TimeUnit.SECONDS).join();
  }

  /** Ends a system, and waits until its port is free. */
  public static void terminate(ActorSystem<?> system) {
    system.terminate();
    system
        .getWhenTerminated()
        .toCompletableFuture()
        .copy()
        .completeOnTimeout(Done.done(), TERMINATE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  /** Where a member listens. */
  public static Endpoint address(ActorSystem<?> member) {
    return Endpoint.parse(
        member.address().getHost().orElseThrow() + ":" + member.address().getPort().orElseThrow());
  }

  /**
   * Joins the coordinator's cluster, trying until it answers. The coordinator founds the cluster by
   * joining itself.
   */
  public static void join(ActorSystem<?> member, Endpoint coordinator) {
    Cluster.get(member).manager().tell(new JoinSeedNodes(List.of(akkaAddress(coordinator))));
  }

  /** Starts a role's actor, at the path where other members look for it. */
  public static <T> ActorRef<T> spawn(ActorSystem<?> system, Role role, Behavior<T> behavior) {
    return system.systemActorOf(behavior, Scalars.format(role), Props.empty());
  }

  /** The Coordinator actor of the member at an address. */
  public static ActorRef<ToCoordinator> coordinatorAt(ActorSystem<?> member, Endpoint coordinator) {
    return ActorRefResolver.get(member)
        .resolveActorRef(akkaAddress(coordinator) + "/system/" + Scalars.format(Role.COORDINATOR));
  }

  private static Address akkaAddress(Endpoint endpoint) {
    return new Address("akka", SYSTEM, endpoint.hostInUrl(), endpoint.port());
  }

  /**
   * Akka reads every jar's manifest to look for mixed versions of itself, which the build rules
   * out. With signed jars on the class path, that takes a fifth of a second.
   */
  private static BootstrapSetup bootstrap(Config settings) {
    ClassLoader withoutManifests =
        new ClassLoader(Membership.class.getClassLoader()) {
          @Override
          public Enumeration<URL> getResources(String name) throws IOException {
            return name.equals(JarFile.MANIFEST_NAME)
                ? Collections.emptyEnumeration()
                : super.getResources(name);
          }
        };
    return BootstrapSetup.create(settings).withClassloader(withoutManifests);
  }

  private static synchronized Config settings() {
    if (parsedSettings == null) {
      setUpLogging();
      parsedSettings = ConfigFactory.load("stampede-akka");
    }
    return parsedSettings;
  }

  /** SLF4J complains on the console when two threads set it up at once, as Akka's would. */
  private static void setUpLogging() {
    var unused = LoggerFactory.getILoggerFactory();
  }
}
