package dev.stampede.node.polygraph;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Scalars;
import dev.stampede.node.lane.Request;
import dev.stampede.plan.PolygraphTraffic;
import dev.stampede.plan.PolygraphTraffic.Finding;
import dev.stampede.protocols.http.CacheMarks;
import dev.stampede.protocols.http.ReplyView;
import dev.stampede.protocols.stamp.ReplyCheck;
import dev.stampede.protocols.stamp.Stamp;
import dev.stampede.protocols.stamp.Transcript;
import dev.stampede.stats.CacheCounters;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Meter;
import dev.stampede.world.RequestKind;
import dev.stampede.world.Version;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells hits from misses in one lane's replies, and finds what a cache did wrong. */
final class Judge {
  /** HTTP counts ages in whole seconds, and a cache may round twice in its own favour. */
  private static final long ROUNDING_MILLIS = 2_000;

  /** The counters behind an object hit ratio and a byte hit ratio. */
  private record Ratios(Counter hits, Counter misses, Counter hitBytes, Counter missBytes) {
    Ratios(Meter meter, String hits, String misses, String hitBytes, String missBytes) {
      this(
          meter.counter(hits),
          meter.counter(misses),
          meter.counter(hitBytes),
          meter.counter(missBytes));
    }

    void count(Request request, boolean hit, long bytes) {
      request.count(hit ? hits : misses, 1);
      request.count(hit ? hitBytes : missBytes, bytes);
    }
  }

  private final Meter meter;
  private final List<Finding> ignored;
  private final Dumps dumps;
  private final Ratios measured;
  private final Ratios offered;
  private final Counter byTransaction;
  private final Counter fillBytes;
  private final Map<CacheMarks.Source, Counter> byMarks = new EnumMap<>(CacheMarks.Source.class);
  private final long[] clockOffsets;

  Judge(Meter meter, PolygraphTraffic traffic, int hosts, Dumps dumps) {
    this.meter = meter;
    this.ignored = traffic.ignore();
    this.dumps = dumps;
    this.measured =
        new Ratios(meter, Counters.HITS, Counters.MISSES, Counters.HIT_BYTES, Counters.MISS_BYTES);
    this.offered =
        new Ratios(
            meter,
            Counters.OFFERED_HITS,
            Counters.OFFERED_MISSES,
            Counters.OFFERED_HIT_BYTES,
            Counters.OFFERED_MISS_BYTES);
    this.fillBytes = meter.counter(Counters.FILL_BYTES);
    this.byTransaction = meter.counter(CacheCounters.JUDGED_BY + "transaction_id");
    for (CacheMarks.Source source : CacheMarks.Source.values()) {
      byMarks.put(source, meter.counter(CacheCounters.JUDGED_BY + Scalars.format(source)));
    }
    this.clockOffsets = new long[hosts];
    Arrays.fill(clockOffsets, Long.MIN_VALUE);
  }

  /** Counts a whole reply, and gives the reason to fail its request if there is one. */
  @Nullable Failure judge(
      Exchange exchange,
      ReplyView reply,
      ReplyCheck check,
      @Nullable Transcript transcript,
      long now) {
    Request request = exchange.request();
    Route route = exchange.route();
    int status = reply.status();
    boolean hit =
        check.echoed() ? check.transaction() != exchange.transaction : check.marks().hit();
    boolean basic = exchange.kind == RequestKind.BASIC && status == 200;
    if (basic) {
      request.as(hit ? route.hits : route.misses);
    }
    route.statuses.count(request, status);
    if (status >= 400) {
      return route.statuses.failure(status);
    } else if (!delivers(exchange, status)) {
      return new Failure(
          ErrorKind.ERROR_REPLY, "status " + status + " came in place of " + exchange);
    } else if (basic) {
      classify(exchange, check, hit, reply.bodyBytes());
      if (!hit && exchange.offeredHit()) {
        count(request, CacheCounters.FALSE_MISSES);
        dumps.falseMiss(exchange, transcript);
      }
    } else if (hit && exchange.kind == RequestKind.RELOAD) {
      count(request, CacheCounters.RELOAD_HITS);
    }
    boolean bodiless =
        exchange.kind == RequestKind.HEAD || (exchange.kind.conditional() && status == 304);
    Stamp stamp = check.stamp();
    if (stamp != null) {
      int origin = exchange.origin;
      clockOffsets[origin] = Math.max(clockOffsets[origin], stamp.madeMillis() - now / 1_000_000);
    }
    Failure failure = bodiless ? null : checkBody(exchange, check, reply.bodyBytes());
    if (failure == null && basic && hit) {
      failure = checkHit(exchange, stamp);
    }
    if (failure == null && exchange.badTag) {
      count(request, CacheCounters.BAD_CONTENT_TAGS);
      failure =
          unless(
              Finding.BAD_CONTENT_TAGS,
              ErrorKind.BAD_CONTENT_TAG,
              "a bad <embed> tag in ",
              exchange);
    }
    return failure;
  }

  /** Counts a request that was not sent as the ideal cache would have answered it. */
  void offer(Exchange exchange) {
    if (exchange.kind == RequestKind.BASIC) {
      offered.count(exchange.request(), exchange.offeredHit(), 0);
    }
  }

  /** The failure for a reply whose connection ended in its body. */
  Failure cutShort(Exchange exchange, Failure cause) {
    count(exchange.request(), CacheCounters.TRUNCATED_BODIES);
    return new Failure(ErrorKind.TRUNCATED_BODY, cause.detail() + " in the body of " + exchange);
  }

  /** A modelled object always exists, so a redirect or an empty answer means it was not served. */
  private static boolean delivers(Exchange exchange, int status) {
    return status == 200
        || (status == 304 && exchange.kind.conditional())
        || (status < 300 && exchange.kind.writes())
        || !exchange.modelled
        || exchange.listedPath != null;
  }

  private void classify(Exchange exchange, ReplyCheck check, boolean hit, long bytes) {
    Request request = exchange.request();
    request.count(
        check.echoed() ? byTransaction : requireNonNull(byMarks.get(check.marks().source())), 1);
    offered.count(request, exchange.offeredHit(), bytes);
    // A cache that only sends Age marks its hits and not its misses, so no mark is a miss.
    measured.count(request, hit, bytes);
    if (!hit && exchange.cachable) {
      request.count(fillBytes, bytes);
    }
  }

  private @Nullable Failure checkBody(Exchange exchange, ReplyCheck check, long bytes) {
    check.finishBody();
    Stamp stamp = check.stamp();
    // A listed path stands for another object in every world, so any of them may be in the cache.
    boolean keyed = stamp != null && exchange.modelled && exchange.listedPath == null;
    if (stamp != null && keyed && stamp.key() != exchange.key) {
      return unverified(
          exchange, CacheCounters.WRONG_BODIES, ErrorKind.WRONG_BODY, "another object came for ");
    } else if (check.altered()) {
      return unverified(
          exchange, CacheCounters.WRONG_BODIES, ErrorKind.WRONG_BODY, "the wrong body came for ");
    } else if (stamp != null && bytes < stamp.size()) {
      return unverified(
          exchange,
          CacheCounters.TRUNCATED_BODIES,
          ErrorKind.TRUNCATED_BODY,
          "only " + bytes + " of " + stamp.size() + " bytes came for ");
    }
    return null;
  }

  private @Nullable Failure checkHit(Exchange exchange, @Nullable Stamp stamp) {
    if (stamp != null && !stamp.cachable()) {
      return unverified(
          exchange,
          CacheCounters.UNCACHABLE_HITS,
          ErrorKind.UNCACHABLE_HIT,
          "a hit on the uncachable object ");
    }
    if (stamp != null && passed(stamp.nextModified(), exchange, 0)) {
      if (passed(stamp.expires(), exchange, ROUNDING_MILLIS)
          && !ignored.contains(Finding.STALE_HITS)) {
        return unverified(
            exchange,
            CacheCounters.STALE_HITS,
            ErrorKind.STALE_HIT,
            "a hit on an expired and replaced version of ");
      }
      count(exchange.request(), CacheCounters.STALE_HITS);
    }
    // Another robot may repeat a page, and fetch what it embeds, before its first reader has.
    if (exchange.repeat || exchange.depth > 0) {
      return null;
    }
    count(exchange.request(), CacheCounters.FALSE_HITS);
    return unless(
        Finding.FALSE_HITS, ErrorKind.FALSE_HIT, "a hit on the first request for ", exchange);
  }

  /**
   * Whether the origin's clock had passed a time when the request was sent. Stamps give a lower
   * bound on that clock, so clocks that disagree cannot make a fresh hit look stale.
   */
  private boolean passed(long seconds, Exchange exchange, long marginMillis) {
    long sentMillis = clockOffsets[exchange.origin] + exchange.sentNanos / 1_000_000 - 1;
    return seconds != Version.NEVER && sentMillis >= seconds * 1_000 + marginMillis;
  }

  private Failure unverified(Exchange exchange, String counter, ErrorKind kind, String what) {
    count(exchange.request(), counter);
    exchange.request().count(meter.counter(Counters.VERIFY_FAILED), what + exchange);
    return new Failure(kind, what + exchange);
  }

  private @Nullable Failure unless(
      Finding finding, ErrorKind kind, String what, Exchange exchange) {
    return ignored.contains(finding) ? null : new Failure(kind, what + exchange);
  }

  private void count(Request request, String counter) {
    request.count(meter.counter(counter), 1);
  }
}
