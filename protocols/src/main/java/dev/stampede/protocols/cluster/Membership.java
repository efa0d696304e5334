package dev.stampede.protocols.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.JoinSeedNodes;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.stampede.document.Scalars;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.Map;

/** Starts actor systems, alone or as members of a cluster whose only seed is the coordinator. */
public final class Membership {
  /** What a member is there for. */
  public enum Role {
    COORDINATOR,
    NODE
  }

  private static final String SYSTEM = "stampede";

  private Membership() {}

  /** A system for a one-process run. It opens no port. */
  public static ActorSystem<Void> alone() {
    return ActorSystem.create(Behaviors.empty(), SYSTEM, settings());
  }

  /** A cluster member that listens on an address and has not joined yet. */
  public static ActorSystem<Void> member(Role role, Endpoint bind) {
    Config settings = settings();
    Config own =
        ConfigFactory.parseMap(
            Map.of(
                "akka.remote.artery.canonical.hostname", bind.hostInUrl(),
                "akka.remote.artery.canonical.port", bind.port(),
                "akka.cluster.roles", List.of(Scalars.format(role))));
    return ActorSystem.create(
        Behaviors.empty(),
        SYSTEM,
        own.withFallback(settings.getConfig("member")).withFallback(settings));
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

  private static Config settings() {
    // SLF4J complains on the console when two threads set it up at once, as Akka's would.
    var unused = org.slf4j.LoggerFactory.getILoggerFactory();
    return ConfigFactory.load("stampede-akka");
  }
}
