package dev.stampede.servers.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.protocols.stamp.BodyDigest;
import dev.stampede.protocols.stamp.Filler;
import dev.stampede.protocols.stamp.HttpDates;
import dev.stampede.protocols.stamp.Stamp;
import dev.stampede.world.Catalog;
import dev.stampede.world.ContentType;
import dev.stampede.world.ObjectPaths;
import dev.stampede.world.OriginBehaviour;
import dev.stampede.world.Version;
import dev.stampede.world.WebObject;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** Makes the reply to each request. One serves all of an event loop's connections. */
final class Replies {
  /** Up to here, copying a body behind its head costs less than a second buffer. */
  private static final int SMALL_BODY = 2_048;

  /** Embedded URLs repeat their container's world and query, up to this many bytes together. */
  private static final int LONGEST_INHERITED = 300;

  private static final byte[] OK = ascii(" 200 OK");
  private static final byte[] NOT_MODIFIED = ascii(" 304 Not Modified");
  private static final byte[] DATE = header("Date");
  private static final byte[] EXPIRES = header("Expires");
  private static final byte[] LAST_MODIFIED = header("Last-Modified");
  private static final byte[] LENGTH = header("Content-Length");
  private static final byte[] MD5 = header("Content-MD5");
  private static final byte[] STAMP = header(Stamp.HEADER);
  private static final byte[] TRANSACTION = header(Stamp.TRANSACTION_HEADER);
  private static final byte[] PUBLIC = ascii("\r\nCache-Control: public");
  private static final byte[] FOR_A_YEAR = ascii(",max-age=" + Catalog.YEAR);
  private static final byte[] PRIVATE =
      ascii("\r\nCache-Control: private,no-cache\r\nPragma: no-cache");
  private static final byte[] PLAIN_TEXT = ascii("\r\nContent-Type: text/plain");
  private static final byte[] KEEP_ALIVE = ascii("\r\nConnection: keep-alive\r\n\r\n");
  private static final byte[] CLOSE = ascii("\r\nConnection: close\r\n\r\n");
  private static final byte[] TAG_START = ascii("<embed src=\"");
  private static final byte[] TAG_END = ascii("\">\n");
  private static final byte[] SIZED = ascii("/bytes/");
  private static final byte[] GREETING = ascii("This is Stampede's origin server.\n");

  private final byte[] protocol;
  private final List<byte[]> mimeTypes;
  private final Clock clock;
  private final Catalog catalog;
  private final ObjectPaths paths;
  private final WebObject object = new WebObject();
  private final WebObject child = new WebObject();
  private final Version version = new Version();
  private final Stamp stamp = new Stamp();
  private final BodyDigest digest = new BodyDigest();
  private final ByteBuffer head = ByteBuffer.allocate(2_048);
  private final ByteBuffer markup = ByteBuffer.allocate(Catalog.MOST_EMBEDDED * 600);

  Replies(List<ContentType> contents, OriginBehaviour behaviour, Clock clock) {
    this.protocol = ascii("HTTP/" + behaviour.httpVersion());
    this.mimeTypes =
        contents.stream()
            .map(ContentType::mimeType)
            .map(type -> ascii(type == null ? "" : "\r\nContent-Type: " + type))
            .toList();
    this.clock = clock;
    this.catalog = new Catalog(contents, behaviour.seed());
    this.paths = new ObjectPaths(contents);
  }

  /**
   * Fills in the reply, whose {@code last} is already set.
   *
   * @return false when the request names a content type that this origin does not have
   */
  boolean answer(RequestHead request, Reply reply, ByteBufAllocator buffers) {
    markup.clear();
    long nowMillis = clock.millis();
    int worldEnd = ObjectPaths.read(request.bytes, request.modelStart, request.modelEnd, object);
    int filler = 0;
    if (worldEnd < request.modelStart) {
      filler = unmodelled(request, nowMillis);
    } else if (catalog.knows(object)) {
      filler = modelled(request, worldEnd, nowMillis);
    } else {
      refuse(" 404 Not Found", reply, buffers);
      return false;
    }
    if (request.transactionEnd > request.transactionStart) {
      int length = request.transactionEnd - request.transactionStart;
      head.put(TRANSACTION).put(request.bytes, request.transactionStart, length);
    }
    if (request.head) {
      markup.clear();
    }
    finish(request.head ? 0 : filler, reply, buffers);
    if (request.wanted < 100) {
      reply.cut(head.position(), request.wanted);
    }
    return true;
  }

  /** Fills in a reply with no body, for a status such as {@code " 400 Bad Request"}. */
  void refuse(String status, Reply reply, ByteBufAllocator buffers) {
    markup.clear();
    begin(ascii(status), clock.millis() / 1_000);
    head.put(PRIVATE);
    length(0);
    finish(0, reply, buffers);
  }

  /** The head of the reply last made. */
  String lastHead() {
    return new String(head.array(), 0, head.position(), ISO_8859_1);
  }

  /** Answers {@code /bytes/N/...} with N bytes of filler, and any other path with a greeting. */
  private int unmodelled(RequestHead request, long nowMillis) {
    long now = nowMillis / 1_000;
    begin(OK, now);
    head.put(PUBLIC).put(FOR_A_YEAR).put(PLAIN_TEXT);
    HttpDates.write(now + Catalog.YEAR, head.put(EXPIRES));
    OptionalInt asked = sizeAskedFor(request.bytes, request.modelStart, request.modelEnd);
    if (asked.isEmpty()) {
      length(GREETING.length);
      markup.put(GREETING);
      return 0;
    }
    int size = asked.getAsInt();
    long key = ObjectPaths.key(request.bytes, request.modelStart, request.modelEnd);
    stamp.set(key, size, 0, true, nowMillis, version);
    length(size);
    return size;
  }

  private static OptionalInt sizeAskedFor(byte[] path, int from, int to) {
    int digits = from + SIZED.length;
    if (digits >= to || !Arrays.equals(path, from, digits, SIZED, 0, SIZED.length)) {
      return OptionalInt.empty();
    }
    long size = 0;
    int at = digits;
    for (; at < to && path[at] >= '0' && path[at] <= '9' && size <= Integer.MAX_VALUE; at++) {
      size = 10 * size + path[at] - '0';
    }
    return at > digits && size <= Integer.MAX_VALUE
        ? OptionalInt.of((int) size)
        : OptionalInt.empty();
  }

  /** Writes the head and the markup, and gives the number of bytes of filler that follow. */
  private int modelled(RequestHead request, int worldEnd, long nowMillis) {
    long now = nowMillis / 1_000;
    int size = catalog.size(object);
    boolean reads = request.get || request.head;
    boolean cachable = object.cachable() && reads;
    catalog.version(object, now, version);
    int world = ObjectPaths.worldStart(request.bytes, request.modelStart, worldEnd);
    embed(request, world, worldEnd, size);
    long key = ObjectPaths.key(request.bytes, world, request.modelEnd);
    stamp.set(key, size, markup.position(), cachable, nowMillis, version);

    boolean unchanged = reads && request.ifModifiedSince >= version.modified();
    begin(unchanged ? NOT_MODIFIED : OK, now);
    freshness(cachable);
    stamp.write(head.put(STAMP));
    if (unchanged) {
      markup.clear();
      return 0;
    }
    head.put(mimeTypes.get(object.type()));
    length(size);
    if (catalog.hasChecksum(object)) {
      checksum(size);
    }
    return size - markup.position();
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
    for (long done = markup.position(); done < size; done += Filler.LONGEST_SLICE) {
      int piece = (int) Math.min(Filler.LONGEST_SLICE, size - done);
      digest.add(Filler.slice(stamp.fillerStart() + done, piece).nioBuffer());
    }
    head.put(MD5).put(ascii(digest.finish()));
  }

  private void begin(byte[] status, long now) {
    HttpDates.write(now, head.clear().put(protocol).put(status).put(DATE));
  }

  private void length(int bytes) {
    head.put(LENGTH);
    int unit = 1;
    while (unit <= bytes / 10) {
      unit *= 10;
    }
    for (; unit > 0; unit /= 10) {
      head.put((byte) ('0' + bytes / unit % 10));
    }
  }

  private void finish(int filler, Reply reply, ByteBufAllocator buffers) {
    head.put(reply.last ? CLOSE : KEEP_ALIVE);
    int copied = filler <= SMALL_BODY ? filler : 0;
    ByteBuf start = buffers.ioBuffer(head.position() + markup.position() + copied);
    start.writeBytes(head.array(), 0, head.position());
    start.writeBytes(markup.array(), 0, markup.position());
    reply.fillerPosition = stamp.fillerStart() + markup.position();
    if (copied > 0) {
      Filler.copy(reply.fillerPosition, copied, start);
    }
    reply.start = start;
    reply.fillerLeft = filler - copied;
    reply.bytes = (long) start.readableBytes() + reply.fillerLeft;
  }

  private static byte[] header(String name) {
    return ascii("\r\n" + name + ": ");
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
