package dev.stampede.cli.simulate;

import dev.stampede.cli.console.TextTable;
import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.simulation.CacheSizes;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.text.NumberText;
import dev.stampede.units.Size;
import java.util.Comparator;
import java.util.List;

/** Hit ratio against cache size when everything is admitted, as a table with bars. */
final class CurveText {
  private static final int BAR = 25;

  private CurveText() {}

  static String of(SweepReport report) {
    StringBuilder text = new StringBuilder();
    for (Eviction eviction : Eviction.values()) {
      List<SweepReport.Setting> rows =
          report.settings().stream()
              .filter(row -> row.baseline() && row.eviction() == eviction)
              .sorted(Comparator.comparingLong(SweepReport.Setting::cacheBytes))
              .toList();
      if (!rows.isEmpty()) {
        text.append('\n').append(table(eviction, rows));
      }
    }
    if (report.settings().stream().anyMatch(row -> row.keysPerSample() > 1)) {
      text.append("\n~ Over ")
          .append(NumberText.number(CacheSizes.MOST_OBJECTS))
          .append(" objects: estimated from a sample of the keys. A list of sizes is exact.\n");
    }
    return text.toString();
  }

  private static TextTable table(Eviction eviction, List<SweepReport.Setting> rows) {
    TextTable table =
        new TextTable()
            .row(
                List.of(
                    eviction + " cache",
                    "",
                    "hits",
                    "byte hits",
                    "written",
                    "evictions",
                    "expired"));
    for (SweepReport.Setting row : rows) {
      int filled = (int) Math.round(BAR * row.hitRatio());
      table.row(
          List.of(
              (row.keysPerSample() > 1 ? "~ " : "  ") + new Size(row.cacheBytes()),
              "#".repeat(filled) + ".".repeat(BAR - filled),
              NumberText.percent(row.hitRatio()),
              NumberText.percent(row.byteHitRatio()),
              Size.rounded((double) row.bytesWritten()),
              NumberText.number(row.evictions()),
              NumberText.number(row.expirations())));
    }
    return table;
  }
}
