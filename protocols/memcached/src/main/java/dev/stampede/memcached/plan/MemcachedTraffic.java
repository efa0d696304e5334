package dev.stampede.memcached.plan;

import static dev.stampede.input.InputException.check;
import static dev.stampede.input.InputException.checkRange;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Named;
import dev.stampede.document.NonEmpty;
import dev.stampede.document.Scalars;
import dev.stampede.document.Secret;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.CommandSchedule;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.Keyspace;
import dev.stampede.keyvalue.items.Lifetimes;
import dev.stampede.keyvalue.items.Profile;
import dev.stampede.keyvalue.items.Replication;
import dev.stampede.keyvalue.items.Window;
import dev.stampede.plan.Arrival;
import dev.stampede.plan.Tls;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Tally;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Ratio;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Commands to memcached servers, from one Concurrency for each client.
 *
 * @param sockets the TCP connections that each client has to each of its servers, used in turn
 * @param pipeline the requests that a client may have in flight
 * @param reconnect whether a connection that the server closed is opened again
 * @param multiGet the keys in each get
 * @param count what the workload's rate and the phases' goals count
 * @param window the clients' own objects; the default when there is no keyspace
 * @param preload whether the objects are stored before the first phase; by default when the run
 *     would otherwise start with nothing to read and not make up for it
 * @param cacheAside whether a key that missed is then set
 * @param verify the share of keys got whose value is compared with what was stored
 */
@Named("memcached")
public record MemcachedTraffic(
    @NonEmpty List<Endpoint> servers,
    @Default("text") Protocol protocol,
    @Default("never") Udp udp,
    @Default("1") int sockets,
    @Default("1") int pipeline,
    @Default("true") boolean reconnect,
    @Inline Profile profile,
    @Default("1") int multiGet,
    @Default("requests") Counting count,
    @Nullable Window window,
    @Nullable Keyspace keyspace,
    @Nullable Boolean preload,
    @Default("false") boolean cacheAside,
    @Nullable Lifetimes expiry,
    @Default("0") Ratio verify,
    @Nullable Replication replication,
    @Nullable Tls tls,
    @Nullable Credentials auth)
    implements Traffic, KeyValueSettings {

  public static final int DEFAULT_PORT = 11211;

  /** The most bytes in a UDP request, its 8-byte header included. */
  public static final int LONGEST_DATAGRAM = 1400;

  /** The datagram's header, and the longest framing of a set in any protocol. */
  private static final int UDP_SET_OVERHEAD = 8 + 32;

  private static final int MOST_SERVERS = 1024;

  /** Which of memcached's protocols is spoken. */
  public enum Protocol {
    TEXT,
    META,
    BINARY
  }

  /** Whether a multi-get counts once toward a rate and a goal, or once for each key. */
  public enum Counting {
    REQUESTS,
    KEYS
  }

  /** Which requests go over UDP, to the same port number. */
  public enum Udp {
    NEVER,
    GETS,
    ALWAYS
  }

  /** A login: SASL PLAIN in the binary protocol, and memcached's own form in the other two. */
  public record Credentials(String user, Secret password) {
    public Credentials {
      check(
          user.matches("[^\\s\\p{Cc}]{1,255}"),
          "user",
          "a user name is 1 to 255 characters with no blanks.");
      check(
          password.value().matches("\\P{Cc}{1,1024}"),
          "password",
          "a password is 1 to 1,024 characters on one line.");
    }
  }

  public MemcachedTraffic {
    servers = List.copyOf(servers);
    checkServers(servers, replication);
    checkRange("sockets", sockets, 1, 65_535);
    checkRange("pipeline", pipeline, 1, 1_024);
    checkRange("multi_get", multiGet, 1, 10_000);
    if (keyspace == null) {
      window = Objects.requireNonNullElse(window, Window.DEFAULT);
      preload = Objects.requireNonNullElse(preload, !profile.mix().stores());
      checkWindow(window, pipeline, preload || profile.mix().stores());
    } else {
      preload = Objects.requireNonNullElse(preload, !cacheAside);
      check(window == null, "window", "objects come from a window or a keyspace, not both.");
      check(
          expiry == null || !expiry.verify(),
          "expiry.verify",
          "expiry can be verified only in a window: in a keyspace, any client may renew a key.");
    }
    if (udp != Udp.NEVER) {
      check(pipeline == 1, "pipeline", "requests over UDP cannot be pipelined.");
      check(tls == null, "tls", "memcached has no TLS over UDP.");
      check(auth == null, "auth", "memcached has no authentication over UDP.");
      check(replication == null, "replication", "replication needs TCP to notice a dead server.");
    }
    if (udp == Udp.ALWAYS) {
      check(sockets == 1, "sockets", "several sockets need TCP, and everything goes over UDP.");
      checkFitsDatagram(profile);
    }
  }

  private static void checkServers(List<Endpoint> servers, @Nullable Replication replication) {
    check(
        !servers.isEmpty() && servers.size() <= MOST_SERVERS,
        "servers",
        "memcached needs 1 to 1,024 servers, such as 127.0.0.1:11211.");
    check(
        servers.stream().allMatch(server -> server.port() > 0),
        "servers",
        "a server's port cannot be 0.");
    if (replication != null) {
      check(
          servers.stream().distinct().count() >= 2,
          "replication",
          "replication needs at least two servers.");
      checkRange("replication.writers", replication.writers(), 1, servers.size());
    }
  }

  private static void checkWindow(Window window, int pipeline, boolean filled) {
    check(
        window.size() >= 4 * pipeline,
        "window.size",
        "a window must hold at least "
            + 4 * pipeline
            + " objects: four for each request in flight.");
    check(filled, "preload", "a mix with no sets has nothing to read unless it is preloaded.");
  }

  private static void checkFitsDatagram(Profile profile) {
    int longest = profile.valueSize().longest();
    int room = LONGEST_DATAGRAM - UDP_SET_OVERHEAD - profile.longestKey();
    check(
        longest <= room,
        "value_size",
        String.format(
            Locale.ROOT,
            "a %,d-byte value does not fit a UDP request of 1,400 bytes. Keep values to %,d bytes, or set over TCP and only get over UDP.",
            longest,
            room));
  }

  @Override
  public boolean preloads() {
    return Boolean.TRUE.equals(preload);
  }

  @Override
  public Lifetimes lifetimes() {
    return Objects.requireNonNullElse(expiry, Lifetimes.NONE);
  }

  @Override
  public Arrival defaultArrival() {
    return profile.preset() == Profile.Preset.ETC ? Arrival.ETC : Arrival.POISSON;
  }

  @Override
  public long preloadRequests(int client, int population) {
    int copies = replication != null && replication.fanOut() ? replication.writers() : 1;
    return preloadObjects(client, population) * copies;
  }

  @Override
  public long preloadObjects(int client, int population) {
    if (!preloads()) {
      return 0;
    }
    return keyspace != null
        ? keyspace.part(client, population)
        : Objects.requireNonNull(window).size();
  }

  @Override
  public boolean weighsRequests() {
    return count == Counting.KEYS && multiGet > 1;
  }

  @Override
  public boolean hasMultiGets() {
    return multiGet > 1 && profile.mix().share(Command.GET) > 0;
  }

  @Override
  public boolean replicated() {
    return replication != null;
  }

  @Override
  public List<String> notes(Tally measured) {
    return CommandSchedule.noteOnForcedSets(profile.mix(), measured).stream().toList();
  }

  // Any mix may have to set: to preload, after a miss, or to have something to read.
  @Override
  public List<String> operations() {
    return Stream.of(Command.values())
        .filter(
            command ->
                profile.mix().share(command) > 0
                    || command == Command.SET
                    || (command == Command.ADD && profile.mix().share(Command.INCR) > 0))
        .map(Command::label)
        .toList();
  }

  @Override
  public String describe() {
    String mix =
        Stream.of(Command.values())
            .filter(command -> profile.mix().share(command) > 0)
            .map(command -> new Ratio(profile.mix().share(command)) + " " + command.label())
            .collect(Collectors.joining(", "));
    return "memcached "
        + servers.stream().limit(3).map(Endpoint::toString).collect(Collectors.joining(","))
        + (servers.size() > 3 ? " and " + (servers.size() - 3) + " more" : "")
        + " ("
        + Scalars.format(protocol)
        + (udp == Udp.NEVER ? "" : ", UDP")
        + (tls == null ? "" : ", TLS")
        + "), "
        + mix
        + (multiGet > 1 ? ", " + multiGet + " keys a get" : "")
        + (pipeline > 1 ? ", pipeline " + pipeline : "");
  }
}
