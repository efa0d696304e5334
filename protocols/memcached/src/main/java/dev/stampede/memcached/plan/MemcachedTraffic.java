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
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.keyvalue.items.LineLimits;
import dev.stampede.keyvalue.items.Profile;
import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Commands to memcached servers, from one Concurrency for each client.
 *
 * @param sockets the TCP connections that each client has to each of its servers, used in turn
 */
@Named("memcached")
public record MemcachedTraffic(
    @NonEmpty List<Endpoint> servers,
    @Default("text") Protocol protocol,
    @Default("never") Udp udp,
    @Default("1") int sockets,
    @Inline KeyValueSettings settings,
    @Nullable Tls tls,
    @Nullable Credentials auth)
    implements KeyValueTraffic {

  public static final int DEFAULT_PORT = 11211;

  /** The most bytes in a UDP request, its 8-byte header included. */
  public static final int LONGEST_DATAGRAM = 1400;

  /** The datagram's header, and the longest framing of a set in any protocol. */
  private static final int UDP_SET_OVERHEAD = 8 + 32;

  /** What a cas adds to that: a blank and its token. */
  private static final int CAS_OVERHEAD = 22;

  /** Which of memcached's protocols is spoken. */
  public enum Protocol {
    TEXT,
    META,
    BINARY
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
    settings.check("memcached", servers, 0);
    checkRange("sockets", sockets, 1, 65_535);
    check(
        settings.fills().leases() == null || protocol == Protocol.META,
        "fill.leases",
        "memcached has leases only in its meta protocol, not in "
            + Scalars.format(protocol)
            + ". Use --protocol meta.");
    if (udp != Udp.NEVER) {
      check(
          servers.stream().noneMatch(Endpoint::isUnix),
          "udp",
          "UDP needs a port, and a Unix socket has none.");
      check(tls == null, "tls", "memcached has no TLS over UDP.");
      check(auth == null, "auth", "memcached has no authentication over UDP.");
      checkUdp(settings);
    }
    if (udp == Udp.ALWAYS) {
      check(sockets == 1, "sockets", "several sockets need TCP, and everything goes over UDP.");
      check(!settings.replays(), "udp", "a trace's values may not fit a datagram. Use --udp gets.");
      settings.profiles().forEach(MemcachedTraffic::checkFitsDatagram);
    }
  }

  private static void checkUdp(KeyValueSettings settings) {
    check(settings.pipeline() == 1, "pipeline", "requests over UDP cannot be pipelined.");
    check(
        settings.replication() == null,
        "replication",
        "replication needs TCP to notice a dead server.");
    check(!settings.ejects(), "on_server_loss", "eject needs TCP to notice a dead server.");
    check(
        !settings.acceptDown(),
        "accept_down",
        "only TCP can tell that a server is down at the start.");
    check(
        settings.multiGet().most() == 1 || !settings.profile().mix().extendsValues(),
        "mix",
        "with append or prepend, the values of a multi-get cannot be told apart over UDP.");
  }

  private static void checkFitsDatagram(Profile profile) {
    boolean longerAddition =
        profile.mix().extendsValues()
            && profile.appendSize().bytes() > profile.valueSize().longest();
    long longest = longerAddition ? profile.appendSize().bytes() : profile.valueSize().longest();
    int room =
        LONGEST_DATAGRAM
            - UDP_SET_OVERHEAD
            - (profile.mix().share(Command.CAS) > 0 ? CAS_OVERHEAD : 0)
            - profile.longestKey();
    check(
        longest <= room,
        longerAddition ? "append_size" : "value_size",
        String.format(
            Locale.ROOT,
            "a %,d-byte value does not fit a UDP request of 1,400 bytes. Keep values to %,d bytes, or set over TCP and only get over UDP.",
            longest,
            room));
  }

  @Override
  public LineLimits lineLimits() {
    return new LineLimits(
        Item.MAX_KEY_LENGTH, protocol == Protocol.BINARY, Item.MAX_TTL_SECONDS, true);
  }

  @Override
  public boolean leasesInGets() {
    return true;
  }

  @Override
  public List<Endpoint> endpoints() {
    return servers();
  }

  @Override
  public String describe() {
    return describe(
        "memcached",
        servers,
        Scalars.format(protocol)
            + (udp == Udp.NEVER ? "" : ", UDP")
            + (tls == null ? "" : ", TLS"));
  }
}
