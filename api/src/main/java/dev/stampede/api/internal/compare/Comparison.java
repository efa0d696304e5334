package dev.stampede.api.internal.compare;

import dev.stampede.results.Measure;
import dev.stampede.results.Verdict;
import dev.stampede.stats.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code compare} found, and the shape of its JSON.
 *
 * @param verdict "failed" for a regression; otherwise "invalid" or "aborted" when a point has no
 *     figures to compare
 * @param notes what a reader should know, that did not change the verdict
 */
public record Comparison(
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
  public record Source(String name, ComparedResult.Kind kind, String path) {}

  /** A field that differs, and the points at which. It is null on a side that lacks it. */
  public record PlanDifference(
      String path, @Nullable String a, @Nullable String b, List<String> points) {}

  /** What a change amounts to. */
  public enum Finding {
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
  public record Row(
      String point,
      Measure measure,
      Estimate a,
      Estimate b,
      @Nullable Double change,
      @Nullable Double pValue,
      Finding finding) {

    /** The change in points for a share, and otherwise in percent. */
    public String changeInWords() {
      if (measure().unit() == Measure.Unit.SHARE) {
        return String.format(Locale.ROOT, "%+.2f pt", 100 * (b().mean() - a().mean()));
      }
      return change() == null ? "-" : String.format(Locale.ROOT, "%+,.1f%%", 100 * change());
    }

    String sentence(boolean several) {

      return (several ? point() + ": " : "")
          + measure.label()
          + " went from "
          + measure.format(a().mean())
          + " to "
          + measure.format(b().mean())
          + " ("
          + changeInWords()
          + ").";
    }
  }
}
