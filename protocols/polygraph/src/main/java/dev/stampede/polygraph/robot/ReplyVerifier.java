package dev.stampede.polygraph.robot;

import dev.stampede.http.checks.CheckCounts;
import dev.stampede.http.checks.ExpectationScan;
import dev.stampede.http.checks.RangeCheck;
import dev.stampede.http.client.ReplyObservers;
import dev.stampede.http.hits.CacheCounters;
import dev.stampede.http.hits.HitEvidence;
import dev.stampede.http.plan.RequestHeaders;
import dev.stampede.http.wire.CacheOutcome;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.plan.PolygraphTraffic.Finding;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.polygraph.wire.ReplyCheck;
import dev.stampede.polygraph.wire.Transcript;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.polygraph.world.Version;
import dev.stampede.shard.Request;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Meter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells hits from misses in one shard's replies, and finds what a cache did wrong. */
final class ReplyVerifier {
  /** HTTP counts ages in whole seconds, and a cache may round twice in its own favour. */
  private static final long ROUNDING_MILLIS = 2_000;

  private final Meter meter;
  private final List<Finding> ignored;
  private final MessageDumps dumps;
  private final boolean acceptsGzip;
  private final ObjectVerifier objects;
  private final CheckCounts checks;

  private final Counter offeredHits;
  private final Counter offeredMisses;
  private final Counter offeredHitBytes;
  private final Counter offeredMissBytes;
  private final Counter fillBytes;
  private final long[] clockOffsets;

  ReplyVerifier(Meter meter, PolygraphTraffic traffic, int hosts, MessageDumps dumps) {
    this.meter = meter;
    this.ignored = traffic.ignore();
    this.dumps = dumps;
    String accepted = RequestHeaders.valueOf(traffic.headers(), "Accept-Encoding");
    this.acceptsGzip = accepted != null && accepted.matches("(?i).*(gzip|\\*).*");
    this.objects = new ObjectVerifier(meter);
    this.checks = new CheckCounts(meter);

    this.offeredHits = meter.counter(Counters.OFFERED_HITS);
    this.offeredMisses = meter.counter(Counters.OFFERED_MISSES);
    this.offeredHitBytes = meter.counter(Counters.OFFERED_HIT_BYTES);
    this.offeredMissBytes = meter.counter(Counters.OFFERED_MISS_BYTES);
    this.fillBytes = meter.counter(Counters.FILL_BYTES);
    this.clockOffsets = new long[hosts];
    Arrays.fill(clockOffsets, Long.MIN_VALUE);
  }

  /** Counts a whole reply, and gives the reason to fail its request if there is one. */
  @Nullable Failure judge(
      RobotExchange exchange,
      ReplyView reply,
      ReplyCheck check,
      ReplyObservers checked,
      @Nullable Transcript transcript,
      long now) {
    Request request = exchange.request();
    RobotRoute route = exchange.route();
    int status = reply.status();
    boolean basic = exchange.kind == RequestKind.BASIC && status == 200;
    CacheOutcome outcome =
        basic || (exchange.kind == RequestKind.RELOAD && status < 400)
            ? outcome(exchange, check)
            : CacheOutcome.UNKNOWN;
    boolean hit = outcome.isHit();
    boolean judged = basic && outcome != CacheOutcome.UNKNOWN;
    request.as(
        (judged ? (hit ? route.hits : route.misses) : route.series(exchange.kind)).of(status));
    route.statuses.count(request, reply);
    Failure unexpected = checkExpected(exchange, checked, status);
    if (unexpected != null) {
      checks.failed(request, unexpected);
      return unexpected;
    } else if (status >= 400) {
      ExpectationScan scan = checked.scan();
      return scan != null && scan.expected().lists(status) ? null : route.statuses.failure(status);
    } else if (!delivers(exchange, status)) {
      return new Failure(
          ErrorKind.ERROR_REPLY, "status " + status + " came in place of " + exchange);
    } else if (basic) {
      classify(exchange, check, outcome, reply.bodyBytes());
      if (outcome.isMiss() && exchange.offeredHit()) {
        count(request, CacheCounters.FALSE_MISSES);
        dumps.falseMiss(exchange, transcript);
      }
    } else if (hit && exchange.kind == RequestKind.RELOAD) {
      count(request, CacheCounters.RELOAD_HITS);
    }
    boolean bodiless =
        exchange.kind == RequestKind.HEAD || (exchange.kind.conditional() && status == 304);
    OriginHeader originHeader = check.originHeader();
    if (originHeader != null) {
      int origin = exchange.origin;
      clockOffsets[origin] =
          Math.max(clockOffsets[origin], originHeader.madeMillis() - now / 1_000_000);
    }
    Failure failure = bodiless ? null : checkBody(exchange, check);
    if (failure == null && basic && hit) {
      failure = checkHit(exchange, check);
    }
    if (failure == null && exchange.badTag) {
      count(request, CacheCounters.BAD_CONTENT_TAGS);
      failure =
          unless(
              Finding.BAD_CONTENT_TAGS,
              PolygraphErrors.BAD_CONTENT_TAG,
              "a bad <embed> tag in ",
              exchange);
    }
    RangeCheck range = checked.range();
    if (failure == null && range != null && status == 206) {
      exchange.playsOn = checks.advance(request, exchange.range(), range);
    }
    return failure;
  }

  /** Holds a reply to the range that was asked for, and to the user's expectations. */
  private @Nullable Failure checkExpected(
      RobotExchange exchange, ReplyObservers checked, int status) {
    RangeCheck range = checked.range();
    Failure failure = range == null ? null : range.fault();
    if (range != null && failure == null) {
      checks.range(exchange.request(), range);
    }
    ExpectationScan scan = checked.scan();
    if (failure != null || scan == null) {
      return failure;
    } else if (scan.expected().rulesOut(status)) {
      return scan.wrongStatus();
    }
    return status >= 400 && !scan.expected().lists(status)
        ? null
        : scan.fault(exchange.kind == RequestKind.HEAD);
  }

  /** Counts a request that was not sent as the ideal cache would have answered it. */
  void offer(RobotExchange exchange) {
    if (exchange.kind == RequestKind.BASIC) {
      countOffered(exchange, 0);
    }
  }

  /** The failure for a reply whose connection ended in its body. */
  Failure cutShort(RobotExchange exchange, Failure cause) {
    count(exchange.request(), CacheCounters.TRUNCATED_BODIES);
    return new Failure(
        PolygraphErrors.TRUNCATED_BODY, cause.detail() + " in the body of " + exchange);
  }

  /** A modelled object always exists, so a redirect or an empty answer means it was not served. */
  private static boolean delivers(RobotExchange exchange, int status) {
    return status == 200
        || (status == 206 && exchange.kind == RequestKind.RANGE)
        || (status == 304 && exchange.kind.conditional())
        || (status < 300 && exchange.kind.writes())
        || !exchange.modelled
        || exchange.listedPath != null;
  }

  private static CacheOutcome outcome(RobotExchange exchange, ReplyCheck check) {
    if (!check.echoed()) {
      return exchange.route().lookups.judge(exchange.request(), check.marks());
    }
    return check.transaction() == exchange.transaction ? CacheOutcome.MISS : CacheOutcome.HIT;
  }

  private void classify(
      RobotExchange exchange, ReplyCheck check, CacheOutcome outcome, long bytes) {
    Request request = exchange.request();
    if (check.echoed()) {
      exchange.route().lookups.count(request, HitEvidence.TRANSACTION_ID, outcome, bytes);
    } else {
      exchange.route().lookups.count(request, check.marks(), outcome, bytes);
    }
    countOffered(exchange, bytes);
    // A fill goal must end even where hits cannot be told, so there a first request fills.
    boolean fills =
        outcome == CacheOutcome.MISS || (outcome == CacheOutcome.UNKNOWN && !exchange.offeredHit());
    if (fills && exchange.cachable) {
      request.count(fillBytes, bytes);
    }
  }

  private void countOffered(RobotExchange exchange, long bytes) {
    boolean hit = exchange.offeredHit();
    exchange.request().count(hit ? offeredHits : offeredMisses, 1);
    exchange.request().count(hit ? offeredHitBytes : offeredMissBytes, bytes);
  }

  private @Nullable Failure checkBody(RobotExchange exchange, ReplyCheck check) {
    check.finishBody();
    // A listed path stands for another object in every world, so any of them may be in the cache.
    boolean keyed = exchange.modelled && exchange.listedPath == null;
    Failure failure =
        keyed ? objects.checkIdentity(exchange.request(), check, exchange.key, exchange) : null;
    return failure != null
        ? failure
        : objects.checkBody(exchange.request(), check, acceptsGzip, exchange);
  }

  private @Nullable Failure checkHit(RobotExchange exchange, ReplyCheck check) {
    Failure uncachable = objects.checkCachable(exchange.request(), check, exchange);
    if (uncachable != null) {
      return uncachable;
    }
    OriginHeader originHeader = check.originHeader();
    if (originHeader != null && passed(originHeader.nextModified(), exchange, 0)) {
      if (passed(originHeader.expires(), exchange, ROUNDING_MILLIS)
          && !ignored.contains(Finding.STALE_HITS)) {
        return objects.unverified(
            exchange.request(),
            CacheCounters.STALE_HITS,
            PolygraphErrors.STALE_HIT,
            "a hit on an expired and replaced version of " + exchange);
      }
      count(exchange.request(), CacheCounters.STALE_HITS);
    }
    // Another robot may repeat a page, and fetch what it embeds, before its first reader has.
    if (exchange.repeat || exchange.depth > 0) {
      return null;
    }
    count(exchange.request(), CacheCounters.FALSE_HITS);
    return unless(
        Finding.FALSE_HITS, PolygraphErrors.FALSE_HIT, "a hit on the first request for ", exchange);
  }

  /**
   * Whether the origin's clock had passed a time when the request was sent. Stamps give a lower
   * bound on that clock, so clocks that disagree cannot make a fresh hit look stale.
   */
  private boolean passed(long seconds, RobotExchange exchange, long marginMillis) {
    long sentMillis = clockOffsets[exchange.origin] + exchange.sentNanos / 1_000_000 - 1;
    return seconds != Version.NEVER && sentMillis >= seconds * 1_000 + marginMillis;
  }

  private @Nullable Failure unless(
      Finding finding, ErrorKind kind, String what, RobotExchange exchange) {
    return ignored.contains(finding) ? null : new Failure(kind, what + exchange);
  }

  private void count(Request request, String counter) {
    request.count(meter.counter(counter), 1);
  }
}
