package dev.stampede.polygraph.robot;

import dev.stampede.http.hits.CacheCounters;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.polygraph.wire.ReplyCheck;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Meter;
import org.jspecify.annotations.Nullable;

/**
 * Holds one shard's replies to what their {@link OriginHeader} says. Each check counts what it
 * finds, and gives the reason to fail the request if there is one. A {@code name} is the object in
 * words, and is read only for a failure.
 */
public final class ObjectVerifier {
  private final Meter meter;

  public ObjectVerifier(Meter meter) {
    this.meter = meter;
  }

  /** All of the checks, for a whole 200 or 206 with the object that has this key. */
  public @Nullable Failure verify(
      Request request, ReplyCheck check, long key, boolean hit, boolean acceptsGzip, Object name) {
    check.finishBody();
    Failure failure = checkIdentity(request, check, key, name);
    failure = failure != null ? failure : checkBody(request, check, acceptsGzip, name);
    return failure != null || !hit ? failure : checkCachable(request, check, name);
  }

  /** For a reply that has no {@link OriginHeader}, where every object comes from our origin. */
  public Failure notFromOrigin(Request request, Object name) {
    return unverified(
        request,
        CacheCounters.WRONG_BODIES,
        PolygraphErrors.WRONG_BODY,
        "a reply that the origin did not make came for " + name);
  }

  @Nullable Failure checkIdentity(Request request, ReplyCheck check, long key, Object name) {
    OriginHeader originHeader = check.originHeader();
    return originHeader == null || originHeader.key() == key
        ? null
        : unverified(
            request,
            CacheCounters.WRONG_BODIES,
            PolygraphErrors.WRONG_BODY,
            "another object came for " + name);
  }

  /** The caller has called {@link ReplyCheck#finishBody}. */
  @Nullable Failure checkBody(Request request, ReplyCheck check, boolean acceptsGzip, Object name) {
    if (check.wrongVariant(acceptsGzip)) {
      return unverified(
          request,
          CacheCounters.WRONG_BODIES,
          PolygraphErrors.WRONG_VARIANT,
          "a compressed variant that was not asked for came for " + name);
    } else if (check.altered()) {
      return unverified(
          request,
          CacheCounters.WRONG_BODIES,
          PolygraphErrors.WRONG_BODY,
          "the wrong body came for " + name);
    } else if (check.truncated()) {
      return unverified(
          request,
          CacheCounters.TRUNCATED_BODIES,
          PolygraphErrors.TRUNCATED_BODY,
          check.received() < check.expected()
              ? "only " + check.received() + " of " + check.expected() + " bytes came for " + name
              : "the gzip stream was cut short for " + name);
    }
    return null;
  }

  /** For a hit. */
  @Nullable Failure checkCachable(Request request, ReplyCheck check, Object name) {
    OriginHeader originHeader = check.originHeader();
    return originHeader == null || originHeader.cachable()
        ? null
        : unverified(
            request,
            CacheCounters.UNCACHABLE_HITS,
            PolygraphErrors.UNCACHABLE_HIT,
            "a hit on the uncachable object " + name);
  }

  Failure unverified(Request request, String counter, ErrorKind kind, String what) {
    request.count(meter.counter(counter), 1);
    request.count(meter.counter(Counters.VERIFY_FAILED), what);
    return new Failure(kind, what);
  }
}
