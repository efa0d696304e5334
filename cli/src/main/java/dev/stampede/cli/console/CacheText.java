package dev.stampede.cli.console;

import static dev.stampede.text.NumberText.percent;

import dev.stampede.http.hits.CacheCounters;
import dev.stampede.http.hits.HitEvidence;
import dev.stampede.polygraph.cache.CacheTraffic;
import dev.stampede.results.Figures;
import dev.stampede.results.OriginCounts;
import dev.stampede.results.RunResult;
import dev.stampede.text.NumberText;
import dev.stampede.units.Size;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run found out about a cache, in words. Each is empty with nothing to say. */
public final class CacheText {
  private static final List<String> FINDINGS =
      List.of(
          CacheCounters.SERVED_STALE,
          CacheCounters.REVALIDATED,
          CacheCounters.COLLAPSED,
          CacheCounters.FALSE_HITS,
          CacheCounters.FALSE_MISSES,
          CacheCounters.UNCACHABLE_HITS,
          CacheCounters.STALE_HITS,
          CacheCounters.RELOAD_HITS,
          CacheCounters.WRONG_BODIES,
          CacheCounters.TRUNCATED_BODIES,
          CacheCounters.BAD_CONTENT_TAGS,
          CacheCounters.EMBEDDED_SKIPPED,
          CacheCounters.BAD_PORTS);

  /** The share of failed requests that would show in a ratio's last digit. */
  private static final double NOTABLE_FAILURES = 0.001;

  private CacheText() {}

  public static String hitRatios(Figures figures) {
    return hitRatios(figures, false);
  }

  /**
   * Requests that fail are neither hits nor misses, so their share stands beside the ratio.
   *
   * @param best whether the offered ratio is that of a cache of unlimited size
   */
  static String hitRatios(Figures figures, boolean best) {
    boolean outage = figures.hitRatio() != null && figures.failedShare() >= NOTABLE_FAILURES;
    if (figures.offeredHitRatio() == null && figures.byteHitRatio() == null) {
      return outage ? percent(figures.hitRatio()) + " measured" + failures(figures) : "";
    }
    String ratios = percent(figures.hitRatio()) + " measured, ";
    String byBytes = percent(figures.byteHitRatio()) + " by bytes";
    if (figures.offeredHitRatio() == null) {
      ratios += byBytes;
    } else if (best) {
      ratios +=
          byBytes
              + "; an unlimited cache: "
              + percent(figures.offeredHitRatio())
              + ", "
              + percent(figures.offeredByteHitRatio())
              + " by bytes";
    } else {
      ratios +=
          percent(figures.offeredHitRatio())
              + " offered, "
              + byBytes
              + (figures.offeredByteHitRatio() == null
                  ? ""
                  : " (" + percent(figures.offeredByteHitRatio()) + " offered)");
    }
    return ratios + failures(figures);
  }

  /** What the run's own origin was spared, and what it was not. */
  static String offload(RunResult result) {
    OriginCounts origin = result.origin();
    return origin == null
        ? ""
        : percent(result.total().offload())
            + " of requests, "
            + percent(result.total().byteOffload())
            + " of bytes; the origin had "
            + NumberText.count(origin.requests(), "request")
            + (origin.notModified() == 0
                ? ""
                : " (" + NumberText.number(origin.notModified()) + " not modified)")
            + " and sent "
            + Size.rounded((double) origin.bytes())
            + failures(result.total());
  }

  /** Why the origin can have more to do than it would with no cache. */
  static String negativeOffload(Figures figures) {
    return Stream.of(figures.offload(), figures.byteOffload())
            .anyMatch(share -> share != null && share < 0)
        ? "Below 0, the cache fetched more than it served, as when it fetches a whole object for a"
            + " range, or retries."
        : "";
  }

  static String avoidableMisses(Figures figures) {
    long misses = figures.counter(CacheTraffic.AVOIDABLE_MISSES);
    return misses == 0
        ? ""
        : NumberText.number(misses)
            + " would have hit in an unlimited cache: the object was evicted, not stored, or still"
            + " being fetched";
  }

  /** Whether one of these texts shows a counter. */
  static boolean covers(String counter) {
    return FINDINGS.contains(counter) || counter.equals(CacheTraffic.AVOIDABLE_MISSES);
  }

  private static String failures(Figures figures) {
    return figures.failedShare() < NOTABLE_FAILURES
        ? ""
        : "; but " + percent(figures.failedShare()) + " of requests failed";
  }

  public static String findings(Figures figures) {
    return FINDINGS.stream()
        .filter(counter -> figures.counter(counter) > 0)
        .map(
            counter ->
                counter.replace('_', ' ') + " " + NumberText.number(figures.counter(counter)))
        .collect(Collectors.joining(", "));
  }

  /** What told hits from misses, and for how many replies. */
  public static String evidence(Figures figures) {
    return Stream.of(HitEvidence.values())
        .filter(evidence -> figures.hitRatio() != null && judgedBy(evidence, figures) > 0)
        .map(
            evidence ->
                evidence.words() + " (" + NumberText.number(judgedBy(evidence, figures)) + ")")
        .collect(Collectors.joining(", "));
  }

  private static long judgedBy(HitEvidence evidence, Figures figures) {
    long underOtherNames =
        Stream.of(HitEvidence.values())
            .filter(alias -> evidence == HitEvidence.X_CACHE && alias.isXCacheAlias())
            .mapToLong(alias -> figures.counter(alias.counter()))
            .sum();
    return figures.counter(evidence.counter()) - underOtherNames;
  }
}
