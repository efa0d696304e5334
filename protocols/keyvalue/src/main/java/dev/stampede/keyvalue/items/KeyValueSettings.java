package dev.stampede.keyvalue.items;

import static dev.stampede.input.InputException.checkRange;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.input.InputException;
import dev.stampede.trace.TraceLayout;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Ratio;
import dev.stampede.units.Speed;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields that the plan sections of all key-value protocols share.
 *
 * @param pipeline the requests that a client may have in flight; a multi-get is one
 * @param reconnect whether a connection that the server closed is opened again
 * @param layout which field of the profile's trace is what
 * @param speed how fast that trace's clock runs; with none, its times are not used
 * @param count what the workload's rate and the phases' goals count
 * @param window the clients' own objects; the default when there is no keyspace
 * @param preload whether the objects are stored before the first phase; by default when the run
 *     would otherwise start with nothing to read and not make up for it
 * @param cacheAside whether a key that missed is then set
 * @param verify the share of keys got whose value is compared with what was stored
 * @param weights each server's part of the keys, in the servers' order
 * @param ejectAfter the failures in a row that eject a server
 * @param acceptDown whether the run starts although some servers take no connection
 */
public record KeyValueSettings(
    @Default("1") int pipeline,
    @Default("true") boolean reconnect,
    @Inline Profile profile,
    @Inline TraceLayout layout,
    @Nullable Speed speed,
    @Default("1") MultiGetWidth multiGet,
    @Default("requests") Counting count,
    @Nullable Window window,
    @Nullable Keyspace keyspace,
    List<Keyspace> keyspaces,
    @Nullable Boolean preload,
    @Default("false") boolean cacheAside,
    @Nullable FillPolicy fill,
    @Nullable Lifetimes expiry,
    @Default("0") Ratio verify,
    @Nullable Replication replication,
    List<Integer> weights,
    @Default("fail") ServerLoss onServerLoss,
    @Nullable Integer ejectAfter,
    @Nullable Duration probeInterval,
    @Default("false") boolean acceptDown) {
  /** A short key spells its keyspace in one character. */
  public static final int MOST_KEYSPACES = 64;

  private static final int MOST_SERVERS = 1024;
  private static final int HEAVIEST_SERVER = 1_000_000;

  /** Whether a multi-get counts once toward a rate and a goal, or once for each key. */
  public enum Counting {
    REQUESTS,
    KEYS
  }

  /** What becomes of the keys of a server that stops answering. */
  public enum ServerLoss {
    /** Their requests fail. */
    FAIL,
    /** They go to the other servers, until it answers a probe. */
    EJECT
  }

  public KeyValueSettings {
    keyspaces = List.copyOf(keyspaces);
    weights = List.copyOf(weights);
    checkRange("pipeline", pipeline, 1, 1_024);
    if (profile.trace() != null) {
      refuseWithTrace(multiGet.most() > 1, "multi_get", "each of its lines has one key");
      refuseWithTrace(count == Counting.KEYS, "count", "each of its lines has one key");
      refuseWithTrace(window != null, "window", "it has its own keys");
      refuseWithTrace(keyspace != null, "keyspace.keys", "it has its own keys");
      refuseWithTrace(!keyspaces.isEmpty(), "keyspaces", "it has its own keys");
      refuseWithTrace(Boolean.TRUE.equals(preload), "preload", "it stores its own objects");
      checkReplay(fill, expiry, replication);
    } else if (speed != null || !layout.equals(TraceLayout.DETECTED)) {
      throw InputException.inField(
          speed != null ? "speed" : layout.columns() != null ? "columns" : "log_format",
          "this needs a trace, as with --trace FILE.");
    } else if (keyspace == null && keyspaces.isEmpty()) {
      window = requireNonNullElse(window, Window.DEFAULT);
      preload = requireNonNullElse(preload, !profile.mix().stores());
      checkWindow(window, pipeline, profile, preload);
      InputException.check(
          fill == null,
          "fill",
          "fills are of keys that clients share. Give a keyspace, as with --keys 100000.");
    } else {
      preload = requireNonNullElse(preload, !cacheAside);
      InputException.check(
          window == null, "window", "objects come from a window or a keyspace, not both.");
      InputException.check(
          keyspace == null || keyspaces.isEmpty(),
          "keyspaces",
          "give one keyspace or a list of keyspaces, not both.");
      InputException.check(
          expiry == null || !expiry.verify(),
          "expiry.verify",
          "expiry can be verified only in a window: in a keyspace, any client may renew a key.");
      KeyspaceChecks.check(keyspace, keyspaces, profile);
    }
    InputException.check(fill == null || cacheAside, "fill", "fills need cache_aside: true.");
    if (onServerLoss == ServerLoss.EJECT) {
      ejectAfter = requireNonNullElse(ejectAfter, 2);
      probeInterval = requireNonNullElse(probeInterval, Duration.ofSeconds(1));
      checkRange("eject_after", ejectAfter, 1, 1_000_000);
      InputException.check(
          probeInterval.toMillis() >= 10, "probe_interval", "probes must be at least 10ms apart.");
      InputException.check(
          reconnect, "reconnect", "a server that was ejected comes back only by reconnecting.");
    } else {
      InputException.check(
          ejectAfter == null && probeInterval == null,
          ejectAfter != null ? "eject_after" : "probe_interval",
          "this needs on_server_loss: eject.");
    }
  }

  private static void checkReplay(
      @Nullable FillPolicy fill, @Nullable Lifetimes expiry, @Nullable Replication replication) {
    String ordered = "a key's next line waits for its fill";
    refuseWithTrace(fill != null && fill.delay() != null, "fill.delay", ordered);
    refuseWithTrace(fill != null && fill.leases() != null, "fill.leases", ordered);
    refuseWithTrace(
        expiry != null && expiry.verify(),
        "expiry.verify",
        "only a window knows when each object is due to expire");
    refuseWithTrace(
        replication != null && replication.fanOut(),
        "replication.fan_out",
        "each of its writes is sent once");
  }

  private static void refuseWithTrace(boolean given, String field, String reason) {
    InputException.check(!given, field, "this does not go with a trace: " + reason + ".");
  }

  private static void checkWindow(Window window, int pipeline, Profile profile, boolean preload) {
    InputException.check(
        window.size() >= 4 * pipeline,
        "window.size",
        "a window must hold at least "
            + 4 * pipeline
            + " objects: four for each request in flight.");
    InputException.check(
        preload || profile.mix().stores(),
        "preload",
        "a mix with no sets has nothing to read unless it is preloaded.");
    InputException.check(
        profile.keysHaveAtLeast(Item.MIN_KEY_LENGTH),
        "key_size",
        "keys must be from 16 to 250 bytes. Shorter ones need a keyspace, as with --keys 100000.");
  }

  /** Checks what depends on the rest of a protocol's section, whose constructor calls this. */
  public void check(String protocol, List<Endpoint> servers, double customShare) {
    InputException.check(
        !servers.isEmpty() && servers.size() <= MOST_SERVERS,
        "servers",
        protocol + " needs 1 to 1,024 servers, each as host:port.");
    InputException.check(
        servers.stream().allMatch(Endpoint::isTarget), "servers", "a server's port cannot be 0.");
    double total = profile.mix().total();
    InputException.check(
        replays() || Math.abs(total - 1) <= 0.001 || Math.abs(total + customShare - 1) <= 0.001,
        "mix",
        "the shares of the mix must add up to 100%"
            + (customShare > 0 ? ", alone or with those of the commands." : "."));
    InputException.check(
        weights.isEmpty() || weights.size() == servers.size(),
        "weights",
        "give one weight for each of the "
            + servers.size()
            + " servers, not "
            + weights.size()
            + ".");
    weights.forEach(weight -> checkRange("weights", weight, 1, HEAVIEST_SERVER));
    boolean several = servers.stream().distinct().count() >= 2;
    InputException.check(
        several || !ejects(), "on_server_loss", "eject needs at least two servers.");
    InputException.check(
        several || !acceptDown, "accept_down", "the only server cannot be down at the start.");
    if (replication != null) {
      InputException.check(several, "replication", "replication needs at least two servers.");
      checkReplication(replication, servers.size());
    }
  }

  private void checkReplication(Replication copies, int servers) {
    checkRange("replication.writers", copies.writers(), 1, servers);
    InputException.check(
        weights.isEmpty(), "weights", "weights divide the keys, and each replica has them all.");
    InputException.check(
        !ejects(), "on_server_loss", "replication already leaves out a server that is lost.");
    InputException.check(
        fills().leases() == null, "fill.leases", "a lease is on one server, not on its replicas.");
    if (copies.fanOut()) {
      refuse(Command.CAS, "with fan-out, each server has a token of its own.");
    }
  }

  /** Refuses a mix that has this command. */
  public void refuse(Command command, String reason) {
    InputException.check(
        profile.mix().share(command) == 0,
        "mix",
        "the mix cannot have " + command.label() + ": " + reason);
  }

  /** Whether the commands and keys are a trace's. */
  public boolean replays() {
    return profile.trace() != null;
  }

  /** The one keyspace or the several, or none if the clients have windows or a trace. */
  public List<Keyspace> allKeyspaces() {
    return keyspace == null ? keyspaces : List.of(keyspace);
  }

  /** Whether the objects are stored before the first phase. */
  public boolean preloads() {
    return Boolean.TRUE.equals(preload);
  }

  /** How many objects one of the clients stores before the first phase. */
  public long preloadObjects(int client, int population) {
    if (!preloads()) {
      return 0;
    }
    return window != null
        ? window.size()
        : allKeyspaces().stream().mapToLong(each -> each.part(client, population)).sum();
  }

  /** The workload's lifetimes. A keyspace may have a ttl of its own. */
  public Lifetimes lifetimes() {
    return requireNonNullElse(expiry, Lifetimes.NONE);
  }

  public boolean anyExpire() {
    return lifetimes().anyExpire() || allKeyspaces().stream().anyMatch(each -> each.ttl() != null);
  }

  public FillPolicy fills() {
    return requireNonNullElse(fill, FillPolicy.PLAIN);
  }

  /** Whether clients take a stale value while another holds the lease. */
  public boolean servesStale() {
    LeasePolicy leases = fills().leases();
    return leases != null && leases.stale();
  }

  public boolean ejects() {
    return onServerLoss == ServerLoss.EJECT;
  }

  /** Whether a multi-get counts once for each key toward the rate and the goals. */
  public boolean weighsRequests() {
    return count == Counting.KEYS && multiGet.most() > 1;
  }

  /** The profile of each keyspace, or else the workload's. */
  public List<Profile> profiles() {
    return allKeyspaces().isEmpty()
        ? List.of(profile)
        : allKeyspaces().stream().map(each -> each.profile(profile)).toList();
  }
}
