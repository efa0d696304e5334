package dev.stampede.memcached.counters;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.counters.CounterConnection;
import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import dev.stampede.memcached.plan.MemcachedTraffic.Credentials;
import dev.stampede.plan.Tls;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads memcached's {@code stats}, after logging in if the server asks for that. */
record MemcachedStatsReader(
    Endpoint server,
    boolean binary,
    @Nullable Tls tls,
    @Nullable Credentials auth,
    Resolver resolver)
    implements CounterReader {

  /** Statistics that only ever grow, and that {@code stats reset} sets to zero. */
  private static final Pattern COUNTER =
      Pattern.compile(
          "cmd_\\w+|\\w+_(hits|misses)|bytes_(read|written)|total_(items|connections)|evictions"
              + "|lru_maintainer_juggles");

  private static final String MARKER = "decr_misses";
  private static final String MARKER_WAS_ZERO = "marker was zero";
  private static final String ABSENT_KEY = "stampede:absent";

  private static final String NOT_MEMCACHED = "it did not answer \"stats\" as memcached does";
  private static final String NEEDS_LOGIN = "it needs a login; give this source an \"auth\"";
  private static final String REFUSED = "it refused the login";

  private static final int HEADER_LENGTH = 24;
  private static final byte REQUEST = (byte) 0x80;
  private static final byte RESPONSE = (byte) 0x81;
  private static final byte DECREMENT = 0x06;
  private static final byte STAT = 0x10;
  private static final byte SASL_AUTHENTICATE = 0x21;
  private static final int AUTHENTICATION_ERROR = 0x20;
  private static final int UNKNOWN_COMMAND = 0x81;

  private record Packet(int status, String key, String value) {}

  /**
   * Counters that started at zero can pass their old values after a reset, which then leaves no
   * trace. So a {@code decr_misses} of zero is raised to one, with a decr of a key that is not
   * there. No workload sends decr, so only a reset brings it back to zero.
   */
  @Override
  public CounterValues read() throws IOException {
    try (CounterConnection connection = CounterConnection.open(server, tls, resolver)) {
      if (binary && auth != null) {
        logInWithSasl(connection, auth);
      }
      Map<String, String> fields = stats(connection);
      if ("0".equals(fields.get(MARKER))) {
        decrementAbsentKey(connection);
        fields = stats(connection);
        fields.put(MARKER_WAS_ZERO, "yes");
      }
      return connection
          .timed(fields)
          .withFootprint(
              Map.of(
                  "total_connections",
                  1L,
                  "bytes_read",
                  connection.bytesSent(),
                  "bytes_written",
                  connection.bytesReceived()));
    }
  }

  @Override
  public Optional<String> discontinuity(CounterValues before, CounterValues after) {
    if (after.differs("pid", before)) {
      return Optional.of("it restarted (" + after.describeChange("pid", before) + ")");
    }
    // In a container the pid stays the same. Both clocks are the server's, in whole seconds.
    long startMoved = excess("time", "uptime", before, after);
    if (startMoved > 1 || after.fell("uptime", before)) {
      return Optional.of("it restarted (" + after.describeChange("uptime", before) + ")");
    }
    return after.fields().keySet().stream()
        .filter(name -> COUNTER.matcher(name).matches() && after.fell(name, before))
        .findFirst()
        .or(() -> Optional.of("total_connections").filter(any -> lostConnections(before, after)))
        .map(name -> "its counters were reset (" + after.describeChange(name, before) + ")")
        .or(
            () ->
                Optional.of("its counters were reset (" + MARKER + " went back to 0)")
                    .filter(any -> lostMarker(before, after)));
  }

  private static boolean lostMarker(CounterValues before, CounterValues after) {
    return after.fields().containsKey(MARKER_WAS_ZERO)
        && before.number(MARKER).filter(count -> count.signum() > 0).isPresent();
  }

  /**
   * Shows a reset where the marker cannot, as in memcached's proxy. The second reading opened a
   * connection itself, and no more can be open than were opened.
   */
  private static boolean lostConnections(CounterValues before, CounterValues after) {
    return after.growth("total_connections", before).filter(n -> n.signum() == 0).isPresent()
        || excess("curr_connections", "total_connections", before, after) > 0;
  }

  /** How much more one statistic grew than another; zero if either is missing. */
  private static long excess(String one, String other, CounterValues before, CounterValues after) {
    return after
        .growth(one, before)
        .flatMap(grown -> after.growth(other, before).map(grown::subtract))
        .map(BigDecimal::longValue)
        .orElse(0L);
  }

  private Map<String, String> stats(CounterConnection connection) throws IOException {
    return binary ? readBinary(connection) : readText(connection);
  }

  private void decrementAbsentKey(CounterConnection connection) throws IOException {
    if (binary) {
      // By zero, and with the expiry that forbids creating the key.
      byte[] extras = ByteBuffer.allocate(20).putInt(16, -1).array();
      connection.send(request(DECREMENT, extras, ABSENT_KEY, ""));
      var unusedMiss = readPacket(connection);
    } else {
      connection.send("decr " + ABSENT_KEY + " 0\r\n");
      var unusedMiss = connection.readLine();
    }
  }

  // The login is a set, which a server that needs none would count and store. So ask first.
  private Map<String, String> readText(CounterConnection connection) throws IOException {
    connection.send("stats\r\n");
    String line = connection.readLine();
    if (line.startsWith("CLIENT_ERROR unauthenticated")) {
      if (auth == null) {
        throw new IOException(NEEDS_LOGIN);
      }
      String login = auth.user() + " " + auth.password().value();
      connection.send("set auth 0 -1 " + login.getBytes(UTF_8).length + "\r\n" + login + "\r\n");
      if (!connection.readLine().equals("STORED")) {
        throw new IOException(REFUSED);
      }
      connection.send("stats\r\n");
      line = connection.readLine();
    }
    Map<String, String> fields = new LinkedHashMap<>();
    for (; line.startsWith("STAT "); line = connection.readLine()) {
      String[] words = line.split(" ", 3);
      fields.put(words[1], words.length == 3 ? words[2] : "");
    }
    if (fields.isEmpty() || !line.equals("END")) {
      throw new IOException(NOT_MEMCACHED);
    }
    return fields;
  }

  private static void logInWithSasl(CounterConnection connection, Credentials auth)
      throws IOException {
    String login = "\0" + auth.user() + "\0" + auth.password().value();
    connection.send(request(SASL_AUTHENTICATE, new byte[0], "PLAIN", login));
    int status = readPacket(connection).status();
    if (status != 0 && status != UNKNOWN_COMMAND) {
      throw new IOException(REFUSED);
    }
  }

  private static Map<String, String> readBinary(CounterConnection connection) throws IOException {
    connection.send(request(STAT, new byte[0], "", ""));
    Map<String, String> fields = new LinkedHashMap<>();
    while (true) {
      Packet packet = readPacket(connection);
      if (packet.status() != 0) {
        throw new IOException(
            packet.status() == AUTHENTICATION_ERROR ? NEEDS_LOGIN : NOT_MEMCACHED);
      } else if (packet.key().isEmpty()) {
        return fields;
      }
      fields.put(packet.key(), packet.value());
    }
  }

  private static byte[] request(byte opcode, byte[] extras, String key, String value) {
    byte[] body = (key + value).getBytes(UTF_8);
    return ByteBuffer.allocate(HEADER_LENGTH + extras.length + body.length)
        .put(REQUEST)
        .put(opcode)
        .putShort((short) key.length())
        .put((byte) extras.length)
        .putInt(8, extras.length + body.length)
        .position(HEADER_LENGTH)
        .put(extras)
        .put(body)
        .array();
  }

  private static Packet readPacket(CounterConnection connection) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(connection.read(HEADER_LENGTH));
    int keyStart = Byte.toUnsignedInt(header.get(4));
    int keyEnd = keyStart + header.getChar(2);
    int length = header.getInt(8);
    if (header.get(0) != RESPONSE || length < keyEnd) {
      throw new IOException(NOT_MEMCACHED);
    }
    byte[] body = connection.read(length);
    return new Packet(
        header.getChar(6),
        new String(body, keyStart, keyEnd - keyStart, UTF_8),
        new String(body, keyEnd, length - keyEnd, UTF_8));
  }
}
