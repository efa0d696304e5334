package dev.stampede.cli.compare;

import dev.stampede.api.internal.compare.Comparison;
import dev.stampede.api.internal.compare.Comparison.Finding;
import dev.stampede.api.internal.compare.Comparison.Row;
import dev.stampede.cli.console.MeasureText;
import dev.stampede.cli.console.TextTable;
import dev.stampede.document.Csv;
import dev.stampede.document.Scalars;
import dev.stampede.stats.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A comparison as tables for people, and as CSV. */
final class ComparisonText {
  private static final int WIDEST_VALUE = 40;

  private ComparisonText() {}

  static String tables(Comparison comparison) {
    StringBuilder text =
        new StringBuilder(source("A", comparison.a()) + source("B", comparison.b()));
    long points = comparison.rows().stream().map(Row::point).distinct().count();
    if (!comparison.planDifferences().isEmpty()) {
      text.append('\n').append(planDifferences(comparison, points));
    }
    if (points > 0) {
      text.append('\n').append(figures(comparison, points > 1));
    }
    text.append("\nMargins: ")
        .append(
            comparison.margins().entrySet().stream()
                .map(each -> each.getKey() + " " + each.getValue())
                .collect(Collectors.joining(", ")))
        .append('\n');
    comparison.notes().forEach(note -> text.append(note).append('\n'));
    return text.append(MeasureText.verdict(comparison.verdict(), comparison.reasons())).toString();
  }

  static String csv(Comparison comparison) {
    StringBuilder csv =
        new StringBuilder(
            Csv.row(
                List.of(
                    "point", "measure", "a", "a_low", "a_high", "a_runs", "b", "b_low", "b_high",
                    "b_runs", "change", "p_value", "finding")));
    for (Row row : comparison.rows()) {
      List<@Nullable Object> cells = new ArrayList<>();
      Collections.addAll(cells, row.point(), row.measure().key());
      for (Estimate side : List.of(row.a(), row.b())) {
        Collections.addAll(cells, side.mean(), side.low(), side.high(), side.values().size());
      }
      Collections.addAll(cells, row.change(), row.pValue(), row.finding());
      csv.append(Csv.row(cells));
    }
    return csv.toString();
  }

  /** A regression in words, with its point if there are several. */

  /** With several points, only the judged measures, or the table would fill many screens. */
  private static TextTable figures(Comparison comparison, boolean several) {
    TextTable table = new TextTable().row(List.of("", "A", "B", "change"));
    String point = null;
    for (Row row : comparison.rows()) {
      if (several && !row.point().equals(point)) {
        point = row.point();
        table.row(List.of(point));
      }
      boolean judged = row.finding() != Finding.NOT_JUDGED;
      if (judged || !several) {
        table.row(
            List.of(
                (several ? "  " : "") + row.measure().label(),
                MeasureText.of(row.measure(), row.a()),
                MeasureText.of(row.measure(), row.b()),
                row.changeInWords(),
                !judged
                    ? ""
                    : row.finding() == Finding.WORSE ? "WORSE" : Scalars.format(row.finding())));
      }
    }
    return table;
  }

  private static TextTable planDifferences(Comparison comparison, long points) {
    TextTable table = new TextTable().row(List.of("plan differences", "A", "B"));
    for (Comparison.PlanDifference field : comparison.planDifferences()) {
      int count = field.points().size();
      String where =
          count >= points ? "" : "at " + (count == 1 ? field.points().get(0) : count + " points");
      table.row(List.of(field.path(), value(field.a()), value(field.b()), where));
    }
    return table;
  }

  private static String value(@Nullable String value) {
    String line = value == null ? "-" : value.replaceAll("\\p{Cc}+", " ");
    return line.length() <= WIDEST_VALUE
        ? line
        : line.substring(0, WIDEST_VALUE / 2)
            + "…"
            + line.substring(line.length() - WIDEST_VALUE / 2);
  }

  private static String source(String side, Comparison.Source source) {
    return side
        + "  "
        + source.path()
        + " ("
        + Scalars.format(source.kind())
        + " "
        + source.name()
        + ")\n";
  }
}
