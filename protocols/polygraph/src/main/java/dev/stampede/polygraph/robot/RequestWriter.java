package dev.stampede.polygraph.robot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stampede.http.client.HeadTemplate;
import dev.stampede.http.plan.Template;
import dev.stampede.http.plan.Url;
import dev.stampede.http.wire.HttpDates;
import dev.stampede.http.wire.UserAgent;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.polygraph.world.Digits;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.polygraph.world.UrlList;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts one shard's requests into bytes. A head holds until the next is made. */
final class RequestWriter {
  /** Later than 1970's first second, which some caches take for no date at all. */
  private static final long LONG_AGO = 86_400;

  private static final int LONGEST_NUMBER = 19;

  private static final byte[] MODEL = header(OriginHeader.MODEL_HEADER);
  private static final byte[] TRANSACTION = header(OriginHeader.TRANSACTION_HEADER);
  private static final byte[] PHASE = header(OriginHeader.PHASE_HEADER);
  private static final byte[] IF_MODIFIED_SINCE = header("If-Modified-Since");
  private static final byte[] ABORT = header(OriginHeader.ABORT_HEADER);
  private static final byte[] LENGTH = header("Content-Length");
  private static final byte[] RELOAD = ascii("\r\nCache-Control: no-cache\r\nPragma: no-cache");
  private static final byte[] KEEP_ALIVE = ascii("\r\nConnection: keep-alive\r\n\r\n");
  private static final byte[] CLOSE = ascii("\r\nConnection: close\r\n\r\n");

  private final Map<RequestKind, byte[]> methods = new EnumMap<>(RequestKind.class);
  private final List<byte[]> beforePath;
  private final List<byte[]> afterPath;
  private final HeadTemplate commonHeaders;
  private final boolean namesPhases;
  private final ByteBuffer head;
  private final ByteBuf composed;

  /** An origin that is in the run is told each request's phase. */
  RequestWriter(
      PolygraphTraffic traffic,
      List<Endpoint> hosts,
      ClientPartition clients,
      boolean namesPhases) {
    this.namesPhases = namesPhases;
    for (RequestKind kind : RequestKind.values()) {
      methods.put(kind, ascii(kind.method() + " "));
    }
    String version = " HTTP/" + traffic.version().httpVersion();
    beforePath = hosts.stream().map(at -> ascii(urlStart(traffic, at))).toList();
    Map<String, String> common = commonHeaders(traffic);
    String host = common.remove("Host");
    afterPath =
        hosts.stream().map(at -> ascii(version + "\r\nHost: " + (host != null ? "" : at))).toList();
    String lines =
        (host != null ? host : "")
            + common.entrySet().stream()
                .map(each -> "\r\n" + each.getKey() + ": " + each.getValue())
                .collect(Collectors.joining());
    Template template = Template.of(lines);
    commonHeaders = new HeadTemplate(template, clients);
    int ofUser = lines.getBytes(UTF_8).length + LONGEST_NUMBER * template.parts().size();
    head = ByteBuffer.allocate(UrlList.LONGEST + 4_096 + ofUser);
    composed = Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(head.array()));
  }

  /** Makes a request's head, for {@link #head} and {@link #lastHead}. */
  void compose(RobotExchange exchange, boolean lastOnConnection, RandomGenerator random) {
    head.clear().put(requireNonNull(methods.get(exchange.kind)));
    head.put(beforePath.get(exchange.origin));
    if (exchange.listedPath != null) {
      for (int i = 0; i < exchange.listedPath.length(); i++) {
        head.put((byte) exchange.listedPath.charAt(i));
      }
      endRequestLine(exchange, random);
      if (!exchange.foreign) {
        head.put(MODEL).put(exchange.path.array(), 0, exchange.path.position());
      }
    } else {
      head.put(exchange.path.array(), 0, exchange.path.position());
      endRequestLine(exchange, random);
    }
    Digits.hex(exchange.transaction, 16, head.put(TRANSACTION));
    if (namesPhases) {
      Digits.decimal(exchange.request().phase(), head.put(PHASE));
    }
    if (exchange.kind.conditional()) {
      long since =
          exchange.kind == RequestKind.IMS_200 ? LONG_AGO : System.currentTimeMillis() / 1_000;
      HttpDates.write(since, head.put(IF_MODIFIED_SINCE));
    } else if (exchange.kind == RequestKind.RELOAD) {
      head.put(RELOAD);
    } else if (exchange.kind == RequestKind.RANGE) {
      // The cursor writes a line with its end, and here each line starts with the end of the last.
      head.put((byte) '\r').put((byte) '\n');
      exchange.range().write(head());
      head.position(composed.writerIndex() - 2);
    } else if (exchange.kind.writes()) {
      Digits.decimal(exchange.bodySize, head.put(LENGTH));
    } else if (exchange.aborter == DeliberateAborts.Side.ORIGIN) {
      Digits.decimal(exchange.abortPercent, head.put(ABORT));
    }
    head.put(lastOnConnection ? CLOSE : KEEP_ALIVE);
  }

  private void endRequestLine(RobotExchange exchange, RandomGenerator random) {
    head.put(afterPath.get(exchange.origin));
    commonHeaders.write(head(), random);
    head.position(composed.writerIndex());
  }

  ByteBuf head() {
    return composed.setIndex(0, head.position());
  }

  String lastHead() {
    return new String(head.array(), 0, head.position(), ISO_8859_1);
  }

  /** The robots' own, each replaced by the user's of the same name, and then the user's others. */
  private static Map<String, String> commonHeaders(PolygraphTraffic traffic) {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("User-Agent", UserAgent.LINE.split(":", 2)[1].strip());
    all.put("Accept", "*/*");
    traffic
        .headers()
        .forEach(
            (name, value) ->
                all.put(
                    Stream.of("Host", "User-Agent", "Accept")
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElse(name),
                    value.value()));
    return all;
  }

  private static String urlStart(PolygraphTraffic traffic, Endpoint origin) {
    String scheme = traffic.tls() == null ? "http:" : "https:";
    String authority = new Url(traffic.tls() != null, origin, "/").authority();
    return switch (requireNonNull(traffic.urlForm())) {
      case ABSOLUTE -> scheme + "//" + authority;
      case RELATIVE -> "";
      case HOST_IN_PATH -> "/" + scheme + "/" + authority;
    };
  }

  private static byte[] header(String name) {
    return ascii("\r\n" + name + ": ");
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
