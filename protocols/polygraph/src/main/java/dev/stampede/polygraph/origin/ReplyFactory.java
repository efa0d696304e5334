package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.wire.BodyText;
import dev.stampede.http.wire.ByteRange;
import dev.stampede.http.wire.HttpDates;
import dev.stampede.polygraph.wire.BodyDigest;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.polygraph.world.ContentType;
import dev.stampede.polygraph.world.Digits;
import dev.stampede.polygraph.world.ObjectPaths;
import dev.stampede.polygraph.world.ObjectTraits;
import dev.stampede.polygraph.world.OriginBehaviour;
import dev.stampede.polygraph.world.Version;
import dev.stampede.polygraph.world.WebObject;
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

  /** Embedded URLs repeat their container's world and query, up to this many bytes together. */
  private static final int LONGEST_INHERITED = 300;

  private static final String UNKNOWN_TYPE =
      "a URL names a content type that this origin does not have";
  private static final Version NO_LIFE_CYCLE = new Version();
  private static final byte[] OK = ascii(" 200 OK");
  private static final byte[] PARTIAL = ascii(" 206 Partial Content");
  private static final byte[] UNSATISFIABLE = ascii(" 416 Range Not Satisfiable");
  private static final byte[] NOT_MODIFIED = ascii(" 304 Not Modified");
  private static final byte[] PRECONDITION_FAILED = ascii(" 412 Precondition Failed");
  private static final byte[] DATE = header("Date");
  private static final byte[] EXPIRES = header("Expires");
  private static final byte[] LAST_MODIFIED = header("Last-Modified");
  private static final byte[] LENGTH = header("Content-Length");
  private static final byte[] RANGE = header("Content-Range");
  private static final byte[] MD5 = header("Content-MD5");
  private static final byte[] ORIGIN_HEADER = header(OriginHeader.HEADER);
  private static final byte[] TRANSACTION = header(OriginHeader.TRANSACTION_HEADER);
  private static final byte[] PUBLIC = ascii("\r\nCache-Control: public");
  private static final byte[] FOR_A_YEAR = ascii(",max-age=" + ObjectTraits.YEAR);
  private static final byte[] PRIVATE =
      ascii("\r\nCache-Control: private,no-cache\r\nPragma: no-cache");
  private static final byte[] PLAIN_TEXT = ascii("\r\nContent-Type: text/plain");
  private static final byte[] KEEP_ALIVE = ascii("\r\nConnection: keep-alive\r\n\r\n");
  private static final byte[] CLOSE = ascii("\r\nConnection: close\r\n\r\n");
  private static final byte[] TAG_START = ascii("<embed src=\"");
  private static final byte[] TAG_END = ascii("\">\n");
  private static final byte[] GREETING = ascii("This is Stampede's origin server.\n");

  private final byte[] protocol;
  private final List<byte[]> mimeTypes;
  private final Clock clock;
  private final ObjectTraits catalog;
  private final ObjectPaths paths;
  private final WebObject object = new WebObject();
  private final WebObject child = new WebObject();
  private final Version version = new Version();
  private final OriginHeader originHeader = new OriginHeader();
  private final BodyDigest digest = new BodyDigest();
  private final ByteBuffer head = ByteBuffer.allocate(2_048);
  private final ByteBuffer markup = ByteBuffer.allocate(ObjectTraits.MOST_EMBEDDED * 600);

  // The part of the object to send. An object is its markup, and then filler.
  private long bodyStart;
  private long bodyEnd;

  ReplyFactory(List<ContentType> contents, OriginBehaviour behaviour, Clock clock) {
    this.protocol = ascii("HTTP/" + behaviour.httpVersion());
    this.mimeTypes =
        contents.stream()
            .map(ContentType::mimeType)
            .map(type -> ascii(type == null ? "" : "\r\nContent-Type: " + type))
            .toList();
    this.clock = clock;
    this.catalog = new ObjectTraits(contents, behaviour.seed());
    this.paths = new ObjectPaths(contents);
  }

  /**
   * Fills in the reply, whose {@code last} is already set.
   *
   * @return why the request is refused, or null when it is served
   */
  @Nullable String answer(RequestHead request, OriginReply reply, ByteBufAllocator buffers) {
    markup.clear();
    long nowMillis = clock.millis();
    if (request.connect) {
      reply.last = true;
      return refuse(" 501 Not Implemented", "this origin opens no tunnels", false, reply, buffers);
    } else if (SizedPath.matches(request.bytes, request.modelStart, request.modelEnd)) {
      long size = SizedPath.size(request.bytes, request.modelStart, request.modelEnd);
      if (size == SizedPath.INVALID) {
        return refuse(" 400 Bad Request", SizedPath.RULE, request.head, reply, buffers);
      }
      long key = ObjectPaths.key(request.bytes, request.modelStart, request.modelEnd);
      // This header is not sent. It only chooses the filler, in which the size has no part.
      originHeader.set(key, 0, markup, true, nowMillis, NO_LIFE_CYCLE);
      unmodelled(request, size, nowMillis / 1_000);
    } else {
      int worldEnd = ObjectPaths.read(request.bytes, request.modelStart, request.modelEnd, object);
      if (worldEnd < request.modelStart) {
        unmodelled(request, markup.put(GREETING).position(), nowMillis / 1_000);
      } else if (catalog.knows(object)) {
        modelled(request, worldEnd, nowMillis);
      } else {
        return refuse(" 404 Not Found", UNKNOWN_TYPE, request.head, reply, buffers);
      }
    }
    if (request.transactionEnd > request.transactionStart) {
      int length = request.transactionEnd - request.transactionStart;
      head.put(TRANSACTION).put(request.bytes, request.transactionStart, length);
    }
    if (request.head) {
      bodyEnd = bodyStart;
    }
    finish(reply, buffers);
    if (request.wanted < 100) {
      reply.cut(head.position(), request.wanted);
    }
    return null;
  }

  /**
   * Fills in a reply that gives the cause, for a status such as {@code " 400 Bad Request"}.
   *
   * @return the cause
   */
  String refuse(
      String status, String cause, boolean headOnly, OriginReply reply, ByteBufAllocator buffers) {
    begin(ascii(status), clock.millis() / 1_000);
    markup.clear().put(ascii("Refused: " + cause + ".\n"));
    head.put(PRIVATE).put(PLAIN_TEXT);
    length(markup.position());
    bodyEnd = headOnly ? 0 : markup.position();
    finish(reply, buffers);
    return cause;
  }

  /** The head of the reply last made. */
  String lastHead() {
    return new String(head.array(), 0, head.position(), ISO_8859_1);
  }

  /** Writes the head of an object that never changes and tells no time of modification. */
  private void unmodelled(RequestHead request, long size, long now) {
    if (request.rulesOut(RequestHead.NO_DATE)) {
      preconditionFailed(now);
      return;
    } else if (request.unlessExists) {
      begin(NOT_MODIFIED, now);
    } else if (!beginBody(request, size, now)) {
      return;
    }
    head.put(PUBLIC).put(FOR_A_YEAR).put(PLAIN_TEXT);
    HttpDates.write(now + ObjectTraits.YEAR, head.put(EXPIRES));
  }

  private void preconditionFailed(long now) {
    begin(PRECONDITION_FAILED, now);
    head.put(PRIVATE);
    length(0);
  }

  /** Writes the head and the markup of an object of the traffic model. */
  private void modelled(RequestHead request, int worldEnd, long nowMillis) {
    long now = nowMillis / 1_000;
    int size = catalog.size(object);
    boolean reads = request.get || request.head;
    boolean cachable = object.cachable() && reads;
    catalog.version(object, now, version);
    int world = ObjectPaths.worldStart(request.bytes, request.modelStart, worldEnd);
    embed(request, world, worldEnd, size);
    long key = ObjectPaths.key(request.bytes, world, request.modelEnd);
    originHeader.set(key, size, markup, cachable, nowMillis, version);

    boolean unchanged =
        reads && (request.unlessExists || request.ifModifiedSince >= version.modified());
    if (request.rulesOut(version.modified())) {
      preconditionFailed(now);
      return;
    } else if (unchanged) {
      begin(NOT_MODIFIED, now);
    } else if (!beginBody(request, size, now)) {
      return;
    }
    freshness(cachable);
    originHeader.write(head.put(ORIGIN_HEADER));
    if (unchanged) {
      return;
    }
    head.put(mimeTypes.get(object.type()));
    if (bodyEnd - bodyStart == size && catalog.hasChecksum(object)) {
      checksum(size);
    }
  }

  /**
   * Begins a reply with an object, or with the range of it that is asked for.
   *
   * @return false when that range lies outside the object, and the reply says so
   */
  private boolean beginBody(RequestHead request, long size, long now) {
    ByteRange part =
        request.range == null ? null : ByteRange.parse(request.range, size).orElse(null);
    boolean outside = part != null && part.length() == 0;
    begin(part == null ? OK : outside ? UNSATISFIABLE : PARTIAL, now);
    bodyStart = part == null ? 0 : part.start();
    bodyEnd = part == null ? size : part.end();
    length(bodyEnd - bodyStart);
    if (part != null) {
      head.put(RANGE).put(ascii(part.contentRange(size)));
    }
    if (outside) {
      head.put(PRIVATE);
    }
    return !outside;
  }

  private void freshness(boolean cachable) {
    if (!cachable) {
      head.put(PRIVATE);
    } else {
      head.put(PUBLIC);
      if (version.nextModified() == Version.NEVER) {
        head.put(FOR_A_YEAR);
      }
      if (version.expires() != Version.NEVER) {
        HttpDates.write(version.expires(), head.put(EXPIRES));
      }
    }
    if (version.tellsModified()) {
      HttpDates.write(version.modified(), head.put(LAST_MODIFIED));
    }
  }

  private void embed(RequestHead request, int world, int worldEnd, int size) {
    int count = catalog.embeddedCount(object);
    if (count == 0) {
      return;
    }
    int query = ObjectPaths.queryStart(request.bytes, worldEnd, request.modelEnd);
    if (worldEnd - world + request.modelEnd - query > LONGEST_INHERITED) {
      return;
    }
    for (int position = 0; position < count; position++) {
      int tagStart = markup.position();
      catalog.embedded(object, position, child);
      paths.write(child, request.bytes, world, worldEnd, markup.put(TAG_START));
      markup.put(request.bytes, query, request.modelEnd - query).put(TAG_END);
      if (markup.position() > size) {
        markup.position(tagStart);
        return;
      }
    }
  }

  private void checksum(int size) {
    digest.add(markup.duplicate().flip());
    for (long done = markup.position(); done < size; done += BodyText.LONGEST_SLICE) {
      int piece = (int) Math.min(BodyText.LONGEST_SLICE, size - done);
      digest.add(BodyText.slice(originHeader.fillerStart() + done, piece).nioBuffer());
    }
    head.put(MD5).put(ascii(digest.finish()));
  }

  /** Begins a reply with no body. */
  private void begin(byte[] status, long now) {
    bodyStart = bodyEnd = 0;
    HttpDates.write(now, head.clear().put(protocol).put(status).put(DATE));
  }

  private void length(long bytes) {
    Digits.decimal(bytes, head.put(LENGTH));
  }

  private void finish(OriginReply reply, ByteBufAllocator buffers) {
    head.put(reply.last ? CLOSE : KEEP_ALIVE);
    int marked = (int) Math.max(0, Math.min(markup.position(), bodyEnd) - bodyStart);
    long filler = bodyEnd - bodyStart - marked;
    int copied = filler <= SMALL_BODY ? (int) filler : 0;
    ByteBuf start = buffers.ioBuffer(head.position() + marked + copied);
    start.writeBytes(head.array(), 0, head.position());
    if (marked > 0) {
      start.writeBytes(markup.array(), (int) bodyStart, marked);
    }
    reply.fillerPosition = originHeader.fillerStart() + bodyStart + marked;
    if (copied > 0) {
      BodyText.copy(reply.fillerPosition, copied, start);
    }
    reply.start = start;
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
