package dev.stampede.cli.compare;

import dev.stampede.coordinator.result.Measure;
import dev.stampede.coordinator.result.Verdict;
import dev.stampede.stats.Estimate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code compare} found, and the shape of its JSON.
 *
 * @param verdict "failed" for a regression; otherwise "invalid" or "aborted" when a point has no
 *     figures to compare
 * @param notes what a reader should know, that did not change the verdict
 */
record Comparison(
    int format,
    Source a,
    Source b,
    Verdict verdict,
    List<String> reasons,
    List<String> notes,
    Map<String, String> margins,
    List<PlanDifference> planDifferences,
    List<Row> rows) {
  static final int FORMAT = 1;

  /** Where a side came from. */
  record Source(String name, Side.Kind kind, String path) {}

  /** A field that differs, and the points at which. It is null on a side that lacks it. */
  record PlanDifference(String path, @Nullable String a, @Nullable String b, List<String> points) {}

  /** What a change amounts to. */
  enum Finding {
    /** Within the margin. */
    SAME,
    /** Past the margin, but no more than the repeats differ among themselves. */
    NOISE,
    BETTER,
    WORSE,
    /** The measure has no margin. */
    NOT_JUDGED
  }

  /**
   * One measure at one point.
   *
   * @param change B less A, as a share of A, or null when A is 0
   * @param pValue the chance that noise alone made the change, adjusted for the number of tests;
   *     null without repeats or a margin
   */
  record Row(
      String point,
      Measure measure,
      Estimate a,
      Estimate b,
      @Nullable Double change,
      @Nullable Double pValue,
      Finding finding) {}
}
