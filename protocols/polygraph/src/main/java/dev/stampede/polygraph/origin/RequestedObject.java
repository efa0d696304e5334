package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.wire.BodyText;
import dev.stampede.polygraph.catalogue.CatalogueObject;
import dev.stampede.polygraph.world.Digits;
import dev.stampede.polygraph.world.ObjectPaths;
import dev.stampede.polygraph.world.ObjectTraits;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.polygraph.world.ReplyRules;
import dev.stampede.polygraph.world.Version;
import dev.stampede.polygraph.world.WebObject;
import dev.stampede.random.Seeds;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The object that a request names, in the version and the variant that it is to get. Its body is
 * its markup, and then {@link BodyText}. One serves all of an event loop's connections, so it is
 * only good until the next {@link #find}.
 */
final class RequestedObject {
  /** What kind of path named it. */
  enum Kind {
    MODELLED,
    CATALOGUED,
    /** {@code /bytes/N}, or any other path, which gets a greeting. */
    PLAIN,
    BAD_SIZE,
    UNKNOWN_TYPE
  }

  /** Embedded URLs repeat their container's world and query, up to this many bytes together. */
  private static final int LONGEST_INHERITED = 300;

  private static final long START_OF_2000 = 946_684_800;
  private static final byte[] TAG_START = "<embed src=\"".getBytes(US_ASCII);
  private static final byte[] TAG_END = "\">\n".getBytes(US_ASCII);
  private static final byte[] GREETING = "This is Stampede's origin server.\n".getBytes(US_ASCII);
  private static final byte[] GZIP_TAG = "-gzip".getBytes(US_ASCII);

  final ByteBuffer markup = ByteBuffer.allocate(ObjectTraits.MOST_EMBEDDED * 600);

  /** With its quotes, or empty. */
  final ByteBuffer etag = ByteBuffer.allocate(32);

  final WebObject modelled = new WebObject();
  final CatalogueObject catalogued = new CatalogueObject();
  Kind kind = Kind.PLAIN;
  long key;
  long size;

  // As in a Version.
  long modified;
  long nextModified;
  long expires;
  boolean tellsModified;

  boolean cachable;
  boolean hasChecksum;

  /** Whether it has a gzip variant, and whether that is the one to send. */
  boolean varies;

  boolean gzipped;

  private final ReplyRules rules;
  private final ObjectTraits traits;
  private final ObjectPaths paths;
  private final WebObject child = new WebObject();
  private final Version version = new Version();

  RequestedObject(OriginSetup setup) {
    this.rules = setup.rules();
    this.traits = new ObjectTraits(setup.contents(), setup.behaviour().seed());
    this.paths = new ObjectPaths(setup.contents());
  }

  /** Becomes the object of a request, at a time in seconds since 1970. */
  Kind find(RequestHead request, long now) {
    markup.clear();
    etag.clear();
    modified = START_OF_2000;
    nextModified = Version.NEVER;
    expires = now + ObjectTraits.YEAR;
    tellsModified = cachable = true;
    hasChecksum = false;
    kind = read(request, now);
    tellsModified &= rules.lastModified();
    cachable &= request.get || request.head || kind == Kind.PLAIN;
    varies = rules.gzip() && size <= GzipBody.LARGEST;
    gzipped = varies && request.acceptsGzip && request.range == null;
    if (rules.etag()) {
      Digits.hex(Seeds.mix(Seeds.mix(key, modified), size), 16, etag.put((byte) '"'));
      etag.put(GZIP_TAG, 0, gzipped ? GZIP_TAG.length : 0).put((byte) '"');
    }
    return kind;
  }

  /** Its whole body, given where in the {@link BodyText} its first byte would be. */
  List<ByteBuffer> pieces(long fillerStart) {
    List<ByteBuffer> pieces = new ArrayList<>(List.of(markup.duplicate().flip()));
    for (long done = markup.position(); done < size; done += BodyText.LONGEST_SLICE) {
      pieces.add(
          BodyText.slice(fillerStart + done, (int) Math.min(BodyText.LONGEST_SLICE, size - done))
              .nioBuffer());
    }
    return pieces;
  }

  private Kind read(RequestHead request, long now) {
    byte[] path = request.bytes;
    int from = request.modelStart;
    int to = request.modelEnd;
    if (catalogued.read(path, from, to)) {
      key = catalogued.key();
      size = catalogued.size();
      return Kind.CATALOGUED;
    } else if (SizedPath.matches(path, from, to)) {
      key = ObjectPaths.key(path, from, to);
      size = SizedPath.size(path, from, to);
      return size == SizedPath.INVALID ? Kind.BAD_SIZE : Kind.PLAIN;
    }
    int worldEnd = ObjectPaths.read(path, from, to, modelled);
    if (worldEnd < from) {
      key = 0;
      size = markup.put(GREETING).position();
      return Kind.PLAIN;
    } else if (!traits.knows(modelled)) {
      return Kind.UNKNOWN_TYPE;
    }
    int world = ObjectPaths.worldStart(path, from, worldEnd);
    key = ObjectPaths.key(path, world, to);
    size = traits.size(modelled);
    cachable = modelled.cachable();
    hasChecksum = traits.hasChecksum(modelled);
    traits.version(modelled, now, version);
    modified = version.modified();
    nextModified = version.nextModified();
    expires = version.expires();
    tellsModified = version.tellsModified();
    embed(request, world, worldEnd);
    return Kind.MODELLED;
  }

  private void embed(RequestHead request, int world, int worldEnd) {
    int count = traits.embeddedCount(modelled);
    if (count == 0) {
      return;
    }
    int query = ObjectPaths.queryStart(request.bytes, worldEnd, request.modelEnd);
    if (worldEnd - world + request.modelEnd - query > LONGEST_INHERITED) {
      return;
    }
    for (int position = 0; position < count; position++) {
      int tagStart = markup.position();
      traits.embedded(modelled, position, child);
      paths.write(child, request.bytes, world, worldEnd, markup.put(TAG_START));
      markup.put(request.bytes, query, request.modelEnd - query).put(TAG_END);
      if (markup.position() > size) {
        markup.position(tagStart);
        return;
      }
    }
  }
}
