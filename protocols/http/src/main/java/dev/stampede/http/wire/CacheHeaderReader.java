package dev.stampede.http.wire;

import dev.stampede.http.hits.HitEvidence;
import dev.stampede.http.hits.UnjudgedReason;
import dev.stampede.http.plan.HitRule;
import dev.stampede.http.wire.ViaField.Product;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the nearest cache did off one connection's replies, and allocates nothing.
 *
 * <p>A cache stores its parent's headers and replays them, and writes its own after them. So the
 * last mark is the nearest, whatever its kind. Some caches write no mark, and give themselves away
 * only by Server and by where they put Age and Connection.
 */
public final class CacheHeaderReader implements ReplyScanner.Observer {
  private static final byte[] CACHE_STATUS = name(HitEvidence.CACHE_STATUS);
  private static final byte[] X_CACHE = name(HitEvidence.X_CACHE);
  private static final byte[] X_CACHE_STATUS = name(HitEvidence.X_CACHE_STATUS);
  private static final byte[] X_PROXY_CACHE = name(HitEvidence.X_PROXY_CACHE);
  private static final byte[] CF_CACHE_STATUS = name(HitEvidence.CF_CACHE_STATUS);
  private static final byte[] AKAMAI_CACHE_STATUS = name(HitEvidence.AKAMAI_CACHE_STATUS);
  private static final byte[] X_VARNISH = name(HitEvidence.X_VARNISH);
  private static final byte[] AGE = name(HitEvidence.AGE);
  private static final byte[] VIA = HeaderField.lowerCase("Via");
  private static final byte[] SERVER = HeaderField.lowerCase("Server");
  private static final byte[] CONNECTION = HeaderField.lowerCase("Connection");
  private static final byte[] ATS = HeaderField.lowerCase("ATS/");
  private static final byte[] NGINX = HeaderField.lowerCase("nginx");
  private static final byte[] OPENRESTY = HeaderField.lowerCase("openresty");
  private static final byte[] BYPASS = HeaderField.lowerCase("bypass");
  private static final byte[] CLOUDFLARE = HeaderField.lowerCase("cloudflare");

  /** The caches that replace the Server header with their own. */
  private enum Server {
    OTHER,
    NGINX,
    TRAFFIC_SERVER,
    CLOUDFLARE
  }

  private final @Nullable RuleMatcher rule;
  private final ViaField via = new ViaField();
  private final StoredCopy copy = new StoredCopy();

  /** The copy is read only after a reply from Varnish or Squid, or a miss from nginx. */
  private boolean readsCopy = true;

  private int status;
  private Server server = Server.OTHER;
  private HitEvidence evidence = HitEvidence.NONE;
  private CacheOutcome outcome = CacheOutcome.UNKNOWN;
  private CacheOutcome cloudflare = CacheOutcome.UNKNOWN;
  private UnjudgedReason doubt = UnjudgedReason.NO_MARK;
  private boolean markNamesHost;
  private boolean http2;
  private boolean bypassed;
  private boolean markInLowerCase;
  private boolean ageAsHaproxyWrites;
  private long age;
  private long varnishId;

  // Places among the reply's headers, counted from 1. An absent header has 0.
  private int place;
  private int markAt;
  private int viaAt;
  private int ageAt;
  private int connectionAt;

  public CacheHeaderReader() {
    this(null);
  }

  /** With a rule, no other header is read. */
  public CacheHeaderReader(@Nullable HitRule rule) {
    this.rule = rule == null ? null : new RuleMatcher(rule);
  }

  @Override
  public void status(int code) {
    status = code;
    server = Server.OTHER;
    evidence = HitEvidence.NONE;
    outcome = cloudflare = CacheOutcome.UNKNOWN;
    if (viaAt > 0) {
      via.reset();
    }
    place = markAt = viaAt = ageAt = connectionAt = 0;
    copy.reset();
    if (rule != null) {
      rule.reset();
    }
  }

  @Override
  public void header(HeaderField field) {
    if (rule != null) {
      rule.header(field);
      return;
    }
    place++;
    if (field.is(SERVER)) {
      server = server(field);
      if (field.form() == HeaderField.Form.COMPRESSED && server == Server.NGINX) {
        // HTTP/2 has no Connection, so only the coding shows that HAProxy is not in front.
        connectionAt = place;
      }
      http2 = field.form() != HeaderField.Form.TEXT;
    } else if (field.is(CONNECTION)) {
      connectionAt = place;
    } else if (field.is(AGE)) {
      age = field.digitsAt(field.valueStart(), -1);
      ageAt = age < 0 ? 0 : place;
      ageAsHaproxyWrites =
          field.nameStartsInLowerCase() && field.form() != HeaderField.Form.COMPRESSED;
    } else if (field.is(VIA)) {
      viaAt = place;
      via.read(field);
      if (via.outcome != CacheOutcome.UNKNOWN) {
        mark(field, HitEvidence.VIA, via.outcome);
      }
    } else {
      if (readsCopy) {
        copy.header(field);
      }
      readMark(field);
    }
  }

  /** Weighs the reply's headers. Call it once for a reply, before the other methods. */
  public CacheOutcome judge() {
    if (rule != null) {
      evidence = HitEvidence.HIT_IF;
      doubt = UnjudgedReason.RULE_LIMIT;
      return rule.outcome();
    }
    readsCopy =
        (viaAt > 0 && via.product == Product.SQUID)
            || evidence == HitEvidence.X_VARNISH
            || (server == Server.NGINX && outcome == CacheOutcome.MISS);
    if (markAt == 0) {
      evidence = ageAt > 0 ? HitEvidence.AGE : HitEvidence.NONE;
      doubt = doubtWithoutMark();
      return CacheOutcome.UNKNOWN;
    }
    return judgeMark();
  }

  public HitEvidence evidence() {
    return evidence;
  }

  /** Why the outcome is unknown. For Age alone this is always {@code YOUNG_AGE}, at any age. */
  public UnjudgedReason doubt() {
    return doubt;
  }

  /** The Age in seconds, when that is the evidence. */
  public long age() {
    return age;
  }

  /**
   * Varnish's number for the request, if it says miss and a cache that writes no mark may be in
   * front of it, and otherwise 0. Then {@link #doubt} names that cache. Only a number that comes
   * twice shows that the reply was replayed.
   */
  public long replayableId() {
    return evidence == HitEvidence.X_VARNISH && doubt != UnjudgedReason.UNKNOWN_VALUE
        ? varnishId
        : 0;
  }

  /**
   * A number for the copy that Squid 5 sent, if that is young and can be revalidated, and otherwise
   * 0. The first hit on such a copy may be the revalidation.
   */
  public long revalidatableId() {
    return isSquidsMark() && copy.hasValidator() && (ageAt == 0 || age <= 1) ? copy.id() : 0;
  }

  /** The lifetime in seconds of a copy that has such a number. */
  public long lifetime() {
    return copy.lifetime();
  }

  /**
   * For how many seconds nginx could keep a reply that it marked as a miss, and otherwise 0. One
   * that writes no mark would replay its parent's for that long.
   */
  public long nginxMissSeconds() {
    return doubt == UnjudgedReason.REPEATED_MISS ? copy.storableSeconds() : 0;
  }

  private CacheOutcome judgeMark() {
    doubt =
        outcome == CacheOutcome.HIT && isSquidsMark()
            ? UnjudgedReason.SQUID
            : UnjudgedReason.UNKNOWN_VALUE;
    if (server == Server.TRAFFIC_SERVER && via.appended && via.outcome != CacheOutcome.UNKNOWN) {
      // Traffic Server appends to a Via line where it stands, which may be ahead of older marks.
      evidence = HitEvidence.VIA;
      return via.outcome;
    } else if (server == Server.CLOUDFLARE
        && cloudflare != CacheOutcome.UNKNOWN
        && via.product != Product.SQUID
        && via.product != Product.VARNISH) {
      evidence = HitEvidence.CF_CACHE_STATUS;
      return cloudflare;
    } else if (outcome.isMiss() && isReplayedByHaproxy()) {
      evidence = HitEvidence.AGE;
      return CacheOutcome.HIT;
    }
    // A parent's hit spared the origin whether or not it was replayed, so only a miss is in doubt.
    return outcome.isMiss()
        ? unlessReplayed()
        : outcome == CacheOutcome.HIT ? kindOfHit() : outcome;
  }

  /** HAProxy writes names in lower case, and on a hit puts age after all that it stored. */
  private boolean isReplayedByHaproxy() {
    return ageAsHaproxyWrites
        && markInLowerCase
        && ageAt > Math.max(markAt, viaAt)
        && (viaAt > 0 || evidence != HitEvidence.X_VARNISH)
        && evidence != HitEvidence.CF_CACHE_STATUS;
  }

  private CacheOutcome unlessReplayed() {
    if (isBehindNginx()) {
      doubt = UnjudgedReason.NGINX;
    } else if (isBehindTrafficServer()) {
      doubt = UnjudgedReason.TRAFFIC_SERVER;
    } else {
      if (isFromNginx(markAt)
          && evidence != HitEvidence.AKAMAI_CACHE_STATUS
          && outcome == CacheOutcome.MISS
          && status == 200
          && !bypassed) {
        doubt = UnjudgedReason.REPEATED_MISS;
      }
      return outcome;
    }
    return evidence == HitEvidence.X_VARNISH ? outcome : CacheOutcome.UNKNOWN;
  }

  /** nginx writes Connection ahead of what it passes on, and its own mark is a bare last word. */
  private boolean isBehindNginx() {
    boolean bareWord =
        evidence == HitEvidence.X_CACHE_STATUS
            || evidence == HitEvidence.X_PROXY_CACHE
            || evidence == HitEvidence.X_CACHE;
    return isFromNginx(markAt)
        && evidence != HitEvidence.AKAMAI_CACHE_STATUS
        && (!bareWord || markNamesHost || viaAt > markAt);
  }

  private boolean isFromNginx(int headerAt) {
    return server == Server.NGINX && connectionAt > 0 && connectionAt < headerAt;
  }

  /** Its own Via comes after Connection, and a proxy in front of it leaves its Age in place. */
  private boolean isBehindTrafficServer() {
    if (via.product == Product.TRAFFIC_SERVER && via.outcome == CacheOutcome.UNKNOWN) {
      return evidence != HitEvidence.X_CACHE || markNamesHost || markAt < viaAt;
    } else if (server != Server.TRAFFIC_SERVER) {
      return false;
    }
    return switch (evidence) {
      case X_VARNISH -> true;
      case VIA -> connectionAt > viaAt;
      default ->
          ageAt > Math.max(markAt, viaAt) || ((http2 || connectionAt > markAt) && viaAt == 0);
    };
  }

  /** Varnish marks a stale hit as any other, and Squid 5 so marks what it had to revalidate. */
  private CacheOutcome kindOfHit() {
    if (evidence == HitEvidence.X_VARNISH && ageAt > 0 && age >= copy.lifetime()) {
      return CacheOutcome.STALE;
    }
    return isSquidsMark() && copy.lifetime() == 0 ? CacheOutcome.REVALIDATED : CacheOutcome.HIT;
  }

  private boolean isSquidsMark() {
    return evidence == HitEvidence.X_CACHE && via.product == Product.SQUID && markAt < viaAt;
  }

  private UnjudgedReason doubtWithoutMark() {
    if (ageAt == 0) {
      return server == Server.NGINX && connectionAt > 0
          ? UnjudgedReason.NO_MARK_FROM_NGINX
          : UnjudgedReason.NO_MARK;
    } else if (isFromNginx(ageAt)) {
      return UnjudgedReason.NGINX;
    } else if (via.product == Product.VARNISH) {
      return UnjudgedReason.VARNISH;
    }
    return server == Server.TRAFFIC_SERVER || via.product == Product.TRAFFIC_SERVER
        ? UnjudgedReason.TRAFFIC_SERVER
        : UnjudgedReason.YOUNG_AGE;
  }

  private void readMark(HeaderField field) {
    if (field.is(X_CACHE)) {
      mark(field, HitEvidence.X_CACHE, StatusWords.ofLast(field));
    } else if (field.is(X_CACHE_STATUS)) {
      mark(field, HitEvidence.X_CACHE_STATUS, StatusWords.ofLast(field));
    } else if (field.is(X_PROXY_CACHE)) {
      mark(field, HitEvidence.X_PROXY_CACHE, StatusWords.ofLast(field));
    } else if (field.is(CF_CACHE_STATUS)) {
      cloudflare = StatusWords.ofLast(field);
      mark(field, HitEvidence.CF_CACHE_STATUS, cloudflare);
    } else if (field.is(AKAMAI_CACHE_STATUS)) {
      mark(field, HitEvidence.AKAMAI_CACHE_STATUS, StatusWords.ofFirst(field));
    } else if (field.is(CACHE_STATUS)) {
      mark(field, HitEvidence.CACHE_STATUS, CacheStatusField.outcome(field, status));
    } else if (field.is(X_VARNISH)) {
      mark(field, HitEvidence.X_VARNISH, readVarnish(field));
    }
  }

  /** A hit has two numbers: this request's, and that of the one that filled the cache. */
  private CacheOutcome readVarnish(HeaderField field) {
    int numbers = 0;
    boolean inNumber = false;
    for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
      byte next = field.buffer().getByte(at);
      boolean digit = next >= '0' && next <= '9';
      if (digit && !inNumber) {
        numbers++;
        varnishId = field.digitsAt(at, 0);
      } else if (next == ',') {
        numbers = 0;
      } else if (!digit && !HeaderField.blank(next)) {
        return CacheOutcome.UNKNOWN;
      }
      inNumber = digit;
    }
    return numbers == 2
        ? CacheOutcome.HIT
        : numbers == 1 ? CacheOutcome.MISS : CacheOutcome.UNKNOWN;
  }

  private void mark(HeaderField field, HitEvidence kind, CacheOutcome said) {
    if (field.valueStart() < field.valueEnd()) {
      evidence = kind;
      outcome = said;
      markAt = place;
      bypassed = said == CacheOutcome.MISS && field.hasAt(field.valueStart(), BYPASS);
      markInLowerCase = field.nameStartsInLowerCase();
      markNamesHost = said.isMiss() && StatusWords.namesHost(field);
    }
  }

  /** nginx puts its Server first, where a CDN that passes on an origin's does not. */
  private Server server(HeaderField field) {
    int at = field.valueStart();
    if (field.hasAt(at, NGINX) || field.hasAt(at, OPENRESTY)) {
      return place == 1 ? Server.NGINX : Server.OTHER;
    } else if (field.hasAt(at, ATS)) {
      return Server.TRAFFIC_SERVER;
    }
    return field.hasAt(at, CLOUDFLARE) ? Server.CLOUDFLARE : Server.OTHER;
  }

  private static byte[] name(HitEvidence header) {
    return HeaderField.lowerCase(header.words());
  }
}
