package dev.stampede.cli.console;

import dev.stampede.http.hits.CacheCounters;
import dev.stampede.http.hits.HitEvidence;
import dev.stampede.results.Figures;
import dev.stampede.text.NumberText;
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

  private CacheText() {}

  public static String hitRatios(Figures figures) {
    return figures.offeredHitRatio() == null && figures.byteHitRatio() == null
        ? ""
        : NumberText.percent(figures.hitRatio())
            + " measured, "
            + (figures.offeredHitRatio() == null
                ? ""
                : NumberText.percent(figures.offeredHitRatio()) + " offered, ")
            + NumberText.percent(figures.byteHitRatio())
            + " by bytes"
            + (figures.offeredByteHitRatio() == null
                ? ""
                : " (" + NumberText.percent(figures.offeredByteHitRatio()) + " offered)");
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
