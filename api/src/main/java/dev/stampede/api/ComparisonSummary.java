package dev.stampede.api;

import dev.stampede.api.internal.compare.Comparison;
import dev.stampede.api.internal.embedding.LibraryWording;
import dev.stampede.document.Scalars;
import dev.stampede.results.Json;
import java.util.List;

/** How one saved result differs from a baseline. It is immutable. */
public final class ComparisonSummary {
  private final Comparison result;

  ComparisonSummary(Comparison result) {
    this.result = result;
  }

  /**
   * Failed for a regression; otherwise invalid or aborted when a point has no figures to compare.
   */
  public LoadVerdict verdict() {
    return LoadVerdict.of(result.verdict());
  }

  /** Whether the verdict is {@link LoadVerdict#PASSED}. */
  public boolean passed() {
    return verdict() == LoadVerdict.PASSED;
  }

  /** Why it did not pass, in sentences. */
  public List<String> reasons() {
    return LibraryWording.of(result.reasons());
  }

  /** What a reader should know, that did not change the verdict. */
  public List<String> notes() {
    return List.copyOf(result.notes());
  }

  /** Each measure that both sides have, at each point. */
  public List<MeasureChange> changes() {
    return result.rows().stream().map(MeasureChange::new).toList();
  }

  /** The text that {@code stampede compare --json} prints. */
  public String toJson() {
    return Json.pretty(result);
  }

  @Override
  public String toString() {
    return Scalars.format(verdict()) + " " + reasons();
  }

  /** One measure at one point. */
  public static final class MeasureChange {
    private final Comparison.Row row;

    MeasureChange(Comparison.Row row) {
      this.row = row;
    }

    /** The name of the campaign's point, or of the run or search. */
    public String point() {
      return row.point();
    }

    /** The measure's key, such as {@code throughput} or {@code p99_us}. */
    public String measure() {
      return row.measure().key();
    }

    /** Its value in the baseline. */
    public MeasureEstimate baseline() {
      return new MeasureEstimate(row.a());
    }

    /** Its value in what was judged. */
    public MeasureEstimate candidate() {
      return new MeasureEstimate(row.b());
    }

    /** Whether it worsened by more than its margin and the noise between repeats. */
    public boolean worse() {
      return row.finding() == Comparison.Finding.WORSE;
    }

    /** Whether it improved by as much. */
    public boolean better() {
      return row.finding() == Comparison.Finding.BETTER;
    }

    @Override
    public String toString() {
      return measure() + " " + row.changeInWords();
    }
  }
}
