package dev.stampede.cli.simulate;

import static java.util.Locale.ROOT;

import dev.stampede.cli.console.TextTable;
import dev.stampede.document.Scalars;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.text.NumberText;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep as tables for people, and as CSV. */
final class SweepText {
  private static final List<String> STATISTICS =
      List.of(
          "total_requests",
          "cache_hits",
          "promoted",
          "lru_hit",
          "lru_miss",
          "lru_vacated",
          "lru_size",
          "freelist_size");

  private SweepText() {}

  /** With a range of sizes, or no policy, there is a table of hit ratio by size. */
  static String tables(SweepReport report, boolean range) {
    SweepReport.Input input = report.input();
    StringBuilder text = new StringBuilder();
    text.append(
            String.format(
                ROOT,
                "%s (%s): %s, %s",
                input.name(),
                input.kind(),
                NumberText.count(input.requests(), "request"),
                Size.rounded((double) input.bytes())))
        .append(
            input.writes() + input.deletes() == 0
                ? ""
                : String.format(
                    ", with %s and %s that hit ratios leave out",
                    NumberText.count(input.writes(), "write"),
                    NumberText.count(input.deletes(), "delete")))
        .append(
            input.warmupRequests() == 0
                ? ""
                : ", after " + NumberText.number(input.warmupRequests()) + " to warm up")
        .append(
            input.skippedLines() == 0
                ? ""
                : "; " + NumberText.count(input.skippedLines(), "line") + " skipped")
        .append(
            input.unmapped() == 0 ? "" : "; " + NumberText.number(input.unmapped()) + " unmapped")
        .append('\n');
    boolean noPolicy = report.settings().stream().allMatch(SweepReport.Setting::baseline);
    if (range || noPolicy) {
      text.append(CurveText.of(report));
    }
    if (noPolicy) {
      return text.toString();
    }
    for (SweepReport.Advice advice : report.recommendations()) {
      List<SweepReport.Setting> settings =
          report.settings().stream()
              .filter(
                  each ->
                      each.cacheBytes() == advice.cacheBytes()
                          && each.eviction() == advice.eviction())
              .toList();
      text.append('\n')
          .append(outcomes(advice, settings))
          .append('\n')
          .append(statistics(settings))
          .append(mostHits(settings))
          .append(advice(advice, report.maxLoss()));
    }
    return text.toString();
  }

  /** No cell holds a user's text, so none needs quoting. */
  static String csv(SweepReport report) {
    StringBuilder csv =
        new StringBuilder(
            "name,cache_bytes,eviction,policy,hits,buckets,bytes,sample,baseline,recommended,requests,hit_ratio,"
                + "byte_hit_ratio,objects_written,bytes_written,evictions,never_read,"
                + String.join(",", STATISTICS)
                + ",writes,deletes,expirations,keys_per_sample\n");
    for (SweepReport.Setting row : report.settings()) {
      Stream<@Nullable Object> cells =
          Stream.of(
              row.name(),
              row.cacheBytes(),
              row.eviction(),
              row.policy(),
              row.hits(),
              row.buckets(),
              row.bytes(),
              row.sample(),
              row.baseline(),
              row.recommended(),
              row.requests(),
              row.hitRatio(),
              row.byteHitRatio(),
              row.objectsWritten(),
              row.bytesWritten(),
              row.evictions(),
              row.neverRead());
      Stream<Long> last =
          Stream.of(
              report.input().writes(),
              report.input().deletes(),
              row.expirations(),
              row.keysPerSample());
      csv.append(
          Stream.concat(cells, Stream.concat(STATISTICS.stream().map(row.statistics()::get), last))
              .map(cell -> cell == null ? "" : Scalars.format(cell))
              .collect(Collectors.joining(",", "", "\n")));
    }
    return csv.toString();
  }

  private static TextTable outcomes(SweepReport.Advice cache, List<SweepReport.Setting> settings) {
    String title = new Size(cache.cacheBytes()) + " " + cache.eviction() + " cache";
    TextTable table =
        new TextTable()
            .row(
                List.of(
                    title, "hits", "byte hits", "written", "objects", "never read", "evictions"));
    for (SweepReport.Setting row : settings) {
      table.row(
          List.of(
              (row.recommended() ? "* " : "  ") + row.name(),
              NumberText.percent(row.hitRatio()),
              NumberText.percent(row.byteHitRatio()),
              Size.rounded((double) row.bytesWritten()),
              NumberText.number(row.objectsWritten()),
              NumberText.number(row.neverRead()),
              NumberText.number(row.evictions())));
    }
    return table;
  }

  private static String statistics(List<SweepReport.Setting> settings) {
    List<SweepReport.Setting> withPolicy =
        settings.stream().filter(row -> !row.statistics().isEmpty()).toList();
    TextTable table =
        new TextTable()
            .row(Stream.concat(Stream.of("cache_promote"), STATISTICS.stream()).toList());
    for (SweepReport.Setting row : withPolicy) {
      Stream<String> values =
          STATISTICS.stream()
              .map(row.statistics()::get)
              .map(value -> value == null ? "-" : NumberText.number(value));
      table.row(Stream.concat(Stream.of("  " + row.name()), values).toList());
    }
    return withPolicy.isEmpty() ? "" : table + "\n";
  }

  /** The fewest writes can be far from the most hits, which a reader may prefer. */
  private static String mostHits(List<SweepReport.Setting> settings) {
    return settings.stream()
        .max(Comparator.comparingLong(SweepReport.Setting::cacheHits))
        .filter(best -> !best.recommended() && !best.baseline())
        .map(
            best ->
                "Highest hit ratio: "
                    + best.name()
                    + ", at "
                    + NumberText.percent(best.hitRatio())
                    + ".\n")
        .orElse("");
  }

  private static String advice(SweepReport.Advice advice, double maxLoss) {
    String points = Quantity.format(BigDecimal.valueOf(maxLoss).movePointRight(2).doubleValue());
    String allowance = points + (points.equals("1") ? " point" : " points");
    String verdict =
        advice.writesSaved() == 0 && advice.hitRatioChange() == 0
            ? "Recommended: "
                + advice.setting()
                + ". No policy here writes less within "
                + allowance
                + " of its hit ratio."
            : String.format(
                ROOT,
                "Recommended: %s, the fewest writes within %s of the baseline's hit ratio.\nIt writes %s less, and the hit ratio changes by %+.1f points.",
                advice.setting(),
                allowance,
                NumberText.percent(advice.writesSaved()),
                100 * advice.hitRatioChange());
    return verdict + "\n\n" + advice.remap() + "\n";
  }
}
