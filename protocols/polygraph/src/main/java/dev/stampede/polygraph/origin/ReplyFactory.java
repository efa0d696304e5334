package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.wire.BodyText;
import dev.stampede.http.wire.ByteRange;
import dev.stampede.http.wire.HttpDates;
import dev.stampede.polygraph.catalogue.FetchHistory;
import dev.stampede.polygraph.wire.BodyDigest;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.polygraph.world.ContentType;
import dev.stampede.polygraph.world.Digits;
import dev.stampede.polygraph.world.OriginSetup;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the reply to each request. One serves all of an event loop's connections. */
final class ReplyFactory {
  /** Up to here, copying a body behind its head costs less than a second buffer. */
  private static final int SMALL_BODY = 2_048;

  private static final String UNKNOWN_TYPE =
      "a URL names a content type that this origin does not have";
  private static final byte[] DATE = header("Date");
  private static final byte[] LENGTH = header("Content-Length");
  private static final byte[] RANGE = header("Content-Range");
  private static final byte[] MD5 = header("Content-MD5");
  private static final byte[] ORIGIN_HEADER = header(OriginHeader.HEADER);
  private static final byte[] TRANSACTION = header(OriginHeader.TRANSACTION_HEADER);
  private static final byte[] BODY_START = header(OriginHeader.BODY_START_HEADER);
  private static final byte[] PLAIN_TEXT = ascii("\r\nContent-Type: text/plain");
  private static final byte[] JSON = ascii("\r\nContent-Type: application/json");
  private static final byte[] GZIP = ascii("\r\nContent-Encoding: gzip");
  private static final byte[] ACCEPT_RANGES = ascii("\r\nAccept-Ranges: bytes");
  private static final byte[] KEEP_ALIVE = ascii("\r\nConnection: keep-alive\r\n\r\n");
  private static final byte[] CLOSE = ascii("\r\nConnection: close\r\n\r\n");
  private static final byte[] ON_PURPOSE =
      ascii("Stampede's origin fails this request on purpose.\n");

  private final byte[] protocol;
  private final List<byte[]> mimeTypes;
  private final Clock clock;
  private final FetchHistory history;
  private final RequestedObject object;
  private final CachingHeaders caching;
  private final OriginHeader originHeader = new OriginHeader();
  private final BodyDigest digest = new BodyDigest();
  private final GzipBody gzip = new GzipBody();
  private final ByteBuffer head = ByteBuffer.allocate(4_096);
  private ReplyLine status = ReplyLine.OK;

  // What to send: this part of a body that is the literal bytes, and then filler.
  private ByteBuffer literal;
  private long bodyStart;
  private long bodyEnd;

  ReplyFactory(OriginSetup setup, FetchHistory history, Clock clock) {
    this.protocol = ascii("HTTP/" + setup.behaviour().httpVersion());
    this.mimeTypes =
        setup.contents().stream()
            .map(ContentType::mimeType)
            .map(type -> ascii(type == null ? "" : "\r\nContent-Type: " + type))
            .toList();
    this.clock = clock;
    this.history = history;
    this.object = new RequestedObject(setup);
    this.caching = new CachingHeaders(setup.rules());
    this.literal = object.markup;
  }

  /**
   * Fills in the reply, whose {@code last} is already set.
   *
   * @return why the request is refused, or null when it is served
   */
  @Nullable String answer(RequestHead request, OriginReply reply, ByteBufAllocator buffers) {
    if (request.connect) {
      reply.last = true;
      return refuse(
          ReplyLine.NOT_IMPLEMENTED, "this origin opens no tunnels", false, reply, buffers);
    }
    long nowMillis = clock.millis();
    RequestedObject.Kind kind = object.find(request, nowMillis / 1_000);
    if (kind == RequestedObject.Kind.BAD_SIZE) {
      return refuse(ReplyLine.BAD_REQUEST, SizedPath.RULE, request.head, reply, buffers);
    } else if (kind == RequestedObject.Kind.UNKNOWN_TYPE) {
      return refuse(ReplyLine.NOT_FOUND, UNKNOWN_TYPE, request.head, reply, buffers);
    }
    writeHead(request, nowMillis);
    echo(request);
    finish(request.head, reply, buffers);
    if (request.wanted < 100) {
      reply.cut(request.wanted);
    }
    return null;
  }

  /** Fills in a reply that gives the cause, and returns the cause. */
  String refuse(
      ReplyLine line, String cause, boolean headOnly, OriginReply reply, ByteBufAllocator buffers) {
    page(line, PLAIN_TEXT, ascii("Refused: " + cause + ".\n"));
    finish(headOnly, reply, buffers);
    return cause;
  }

  /** Fills in a reply with a status from 500 to 599. */
  void fail(int code, RequestHead request, OriginReply reply, ByteBufAllocator buffers) {
    page(ReplyLine.error(code), PLAIN_TEXT, ON_PURPOSE);
    echo(request);
    finish(request.head, reply, buffers);
  }

  void json(String text, boolean headOnly, OriginReply reply, ByteBufAllocator buffers) {
    page(ReplyLine.OK, JSON, ascii(text));
    finish(headOnly, reply, buffers);
  }

  /** The head of the reply last made. */
  String lastHead() {
    return new String(head.array(), 0, head.position(), ISO_8859_1);
  }

  private void page(ReplyLine line, byte[] type, byte[] body) {
    begin(line, clock.millis() / 1_000);
    literal.clear().put(body);
    head.put(CachingHeaders.PRIVATE).put(type);
    send(0, body.length);
  }

  private void writeHead(RequestHead request, long nowMillis) {
    long now = nowMillis / 1_000;
    boolean reads = request.get || request.head;
    originHeader.describe(object.key, object.size, object.markup, caching.storable(object));
    originHeader.date(nowMillis, object.modified, object.nextModified, caching.usableUntil(object));
    if (request.conditions.ruleOut(object, reads)) {
      begin(ReplyLine.PRECONDITION_FAILED, now);
      head.put(CachingHeaders.PRIVATE);
      send(0, 0);
      return;
    }
    boolean unchanged = reads && request.conditions.findUnchanged(object);
    if (unchanged) {
      begin(ReplyLine.NOT_MODIFIED, now);
    } else if (!beginBody(request, now)) {
      return;
    }
    caching.write(object, head);
    if (object.kind != RequestedObject.Kind.PLAIN) {
      originHeader.write(head.put(ORIGIN_HEADER));
    }
    if (object.kind == RequestedObject.Kind.CATALOGUED && request.get) {
      history.stamp(
          object.catalogued,
          object.gzipped ? 1 : 0,
          caching.lifetime(object),
          nowMillis,
          unchanged,
          head);
    }
    if (!unchanged) {
      describeBody();
    }
  }

  /**
   * Begins a reply with the object, or with the range of it that is asked for.
   *
   * @return false when that range lies outside the object, and the reply says so
   */
  private boolean beginBody(RequestHead request, long now) {
    ByteRange part =
        request.range == null || !request.conditions.allowRange(object)
            ? null
            : ByteRange.parse(request.range, object.size).orElse(null);
    if (part == null) {
      begin(ReplyLine.OK, now);
      literal = object.gzipped ? gzip.of(object, originHeader.fillerStart()) : object.markup;
      send(0, object.gzipped ? literal.position() : object.size);
      return true;
    }
    boolean outside = part.length() == 0;
    begin(outside ? ReplyLine.UNSATISFIABLE : ReplyLine.PARTIAL, now);
    send(part.start(), part.end());
    head.put(RANGE).put(ascii(part.contentRange(object.size)));
    if (outside) {
      head.put(CachingHeaders.PRIVATE);
    }
    return !outside;
  }

  private void echo(RequestHead request) {
    if (request.transactionEnd > request.transactionStart) {
      int length = request.transactionEnd - request.transactionStart;
      head.put(TRANSACTION).put(request.bytes, request.transactionStart, length);
    }
  }

  private void describeBody() {
    head.put(
        object.kind == RequestedObject.Kind.MODELLED
            ? mimeTypes.get(object.modelled.type())
            : PLAIN_TEXT);
    if (object.gzipped) {
      head.put(GZIP);
      return;
    }
    // Without this, nginx answers every range with the whole of its copy.
    head.put(ACCEPT_RANGES);
    if (object.markup.position() == 0) {
      Digits.hex(originHeader.fillerStart(), 16, head.put(BODY_START));
    }
    if (object.hasChecksum && bodyEnd - bodyStart == object.size) {
      object.pieces(originHeader.fillerStart()).forEach(digest::add);
      head.put(MD5).put(ascii(digest.finish()));
    }
  }

  /** Begins a reply with no body. */
  private void begin(ReplyLine line, long now) {
    status = line;
    literal = object.markup;
    bodyStart = bodyEnd = 0;
    HttpDates.write(now, head.clear().put(protocol).put(line.text).put(DATE));
  }

  private void send(long start, long end) {
    bodyStart = start;
    bodyEnd = end;
    Digits.decimal(end - start, head.put(LENGTH));
  }

  private void finish(boolean headOnly, OriginReply reply, ByteBufAllocator buffers) {
    head.put(reply.last ? CLOSE : KEEP_ALIVE);
    long end = headOnly ? bodyStart : bodyEnd;
    int given = (int) Math.max(0, Math.min(literal.position(), end) - bodyStart);
    long filler = end - bodyStart - given;
    int copied = filler <= SMALL_BODY ? (int) filler : 0;
    ByteBuf start = buffers.ioBuffer(head.position() + given + copied);
    start.writeBytes(head.array(), 0, head.position());
    if (given > 0) {
      start.writeBytes(literal.array(), literal.arrayOffset() + (int) bodyStart, given);
    }
    reply.fillerPosition = originHeader.fillerStart() + bodyStart + given;
    if (copied > 0) {
      BodyText.copy(reply.fillerPosition, copied, start);
    }
    reply.start = start;
    reply.status = status.code;
    reply.headLength = head.position();
    reply.fillerLeft = filler - copied;
    reply.bytes = start.readableBytes() + reply.fillerLeft;
  }

  private static byte[] header(String name) {
    return ascii("\r\n" + name + ": ");
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
