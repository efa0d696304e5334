package dev.stampede.results;

import dev.stampede.document.Scalars;
import java.util.List;
import java.util.stream.Stream;

/** A run's verdict in words, which every view shares so that none hides an overload. */
public final class VerdictText {
  private VerdictText() {}

  /** As in {@code passed, but served 200/s of 1,000/s asked}. */
  public static String of(RunResult result) {
    String verdict = Scalars.format(result.verdict());
    return result.overloads().isEmpty()
        ? verdict
        : verdict
            + (result.verdict() == Verdict.PASSED ? ", but " : ", and ")
            + String.join("; ", overloads(result));
  }

  /** The reasons and then the overloads, for a list of runs that shows only the bare verdict. */
  public static List<String> reasons(RunResult result) {
    return Stream.concat(
            result.reasons().stream(),
            overloads(result).stream().map(phrase -> "It " + phrase + "."))
        .toList();
  }

  /** Each names its workload and its phase where the run has more than one. */
  public static List<String> overloads(RunResult result) {
    boolean phases = result.phases().stream().filter(RunResult.PhaseResult::measured).count() > 1;
    return result.overloads().stream()
        .map(
            overload ->
                overload.describe()
                    + (result.workloads().size() > 1 ? " for " + overload.workload() : "")
                    + (phases ? " in phase " + overload.phase() : ""))
        .toList();
  }
}
