package dev.stampede.cli.console;

import dev.stampede.coordinator.result.Figures;
import dev.stampede.stats.CacheCounters;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What Polygraph's robots found out about a cache, in words. Each is empty with nothing to say. */
public final class CacheText {
  private static final List<String> FINDINGS =
      List.of(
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
  private static final Map<String, String> EVIDENCE =
      Map.of(
          "transaction_id", "the transaction id",
          "cache_status", "Cache-Status",
          "x_cache", "X-Cache",
          "age", "Age",
          "none", "the lack of any cache header");

  private CacheText() {}

  public static String hitRatios(Figures figures) {
    return figures.offeredHitRatio() == null
        ? ""
        : Words.percent(figures.hitRatio())
            + " measured, "
            + Words.percent(figures.offeredHitRatio())
            + " offered, "
            + Words.percent(figures.byteHitRatio())
            + " by bytes"
            + (figures.offeredByteHitRatio() == null
                ? ""
                : " (" + Words.percent(figures.offeredByteHitRatio()) + " offered)");
  }

  public static String findings(Figures figures) {
    return FINDINGS.stream()
        .filter(counter -> figures.counter(counter) > 0)
        .map(counter -> counter.replace('_', ' ') + " " + Words.number(figures.counter(counter)))
        .collect(Collectors.joining(", "));
  }

  /** What told hits from misses, and for how many replies. */
  public static String evidence(Figures figures) {
    return EVIDENCE.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .filter(source -> figures.counter(CacheCounters.JUDGED_BY + source.getKey()) > 0)
        .map(
            source ->
                source.getValue()
                    + " ("
                    + Words.number(figures.counter(CacheCounters.JUDGED_BY + source.getKey()))
                    + ")")
        .collect(Collectors.joining(", "));
  }
}
