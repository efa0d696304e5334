package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.wire.HttpDates;
import dev.stampede.polygraph.world.Digits;
import dev.stampede.polygraph.world.ObjectTraits;
import dev.stampede.polygraph.world.ReplyRules;
import dev.stampede.polygraph.world.Version;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the headers by which a cache stores and revalidates an object, and says what they allow.
 */
final class CachingHeaders {
  /** For a reply that no cache may store. */
  static final byte[] PRIVATE = ascii("\r\nCache-Control: private,no-cache\r\nPragma: no-cache");

  private static final byte[] PUBLIC = ascii("\r\nCache-Control: public");
  private static final byte[] MAX_AGE = ascii(", max-age=");
  private static final byte[] FOR_A_YEAR = ascii(",max-age=" + ObjectTraits.YEAR);
  private static final byte[] EXPIRES = ascii("\r\nExpires: ");
  private static final byte[] LAST_MODIFIED = ascii("\r\nLast-Modified: ");
  private static final byte[] ETAG = ascii("\r\nETag: ");
  private static final byte[] VARY = ascii("\r\nVary: Accept-Encoding");

  private final byte @Nullable [] usersHeader;
  private final byte[] staleDirectives;
  private final long lifetime;
  private final long catalogueLifetime;
  private final long staleAllowance;
  private final boolean storable;

  CachingHeaders(ReplyRules rules) {
    this.usersHeader =
        rules.cacheControl() == null
            ? null
            : ascii("\r\nCache-Control: " + rules.cacheControl().strip());
    this.staleDirectives = ascii(rules.staleDirectives());
    this.lifetime = rules.lifetime();
    this.catalogueLifetime = rules.catalogueLifetime();
    this.staleAllowance = rules.staleAllowance();
    this.storable = rules.storable();
  }

  void write(RequestedObject object, ByteBuffer head) {
    if (!object.cachable) {
      head.put(PRIVATE);
    } else if (usersHeader != null) {
      head.put(usersHeader);
    } else if (lifetime(object) != ReplyRules.UNSTATED) {
      Digits.decimal(lifetime(object), head.put(PUBLIC).put(MAX_AGE));
      head.put(staleDirectives);
    } else {
      head.put(PUBLIC);
      if (object.nextModified == Version.NEVER) {
        head.put(FOR_A_YEAR);
      }
      head.put(staleDirectives);
      if (object.expires != Version.NEVER) {
        HttpDates.write(object.expires, head.put(EXPIRES));
      }
    }
    if (object.tellsModified) {
      HttpDates.write(object.modified, head.put(LAST_MODIFIED));
    }
    if (object.etag.position() > 0) {
      head.put(ETAG).put(object.etag.array(), 0, object.etag.position());
    }
    if (object.varies) {
      head.put(VARY);
    }
  }

  boolean storable(RequestedObject object) {
    return storable && object.cachable;
  }

  /**
   * The seconds of freshness that Cache-Control gives by these rules, or {@link
   * ReplyRules#UNSTATED}.
   */
  long lifetime(RequestedObject object) {
    return object.kind == RequestedObject.Kind.CATALOGUED ? catalogueLifetime : lifetime;
  }

  /**
   * The last second at which a cache may serve this version, stale or not, or {@link Version#NEVER}
   * if nothing limits that. A lifetime counts from the version's end, since a cache may revalidate
   * it until then, and some keep its first headers when they do.
   */
  long usableUntil(RequestedObject object) {
    if (lifetime(object) != ReplyRules.UNSTATED) {
      return object.nextModified == Version.NEVER
          ? Version.NEVER
          : object.nextModified + lifetime(object) + staleAllowance;
    }
    return usersHeader != null || object.expires == Version.NEVER
        ? Version.NEVER
        : object.expires + staleAllowance;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
