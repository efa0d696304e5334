package dev.stampede.coordinator.api;

import static java.util.Objects.requireNonNull;

import dev.stampede.coordinator.RunState;
import dev.stampede.input.InputException;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.Verdict;
import dev.stampede.results.VerdictText;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One run, as the API lists it.
 *
 * @param submitted in ISO 8601
 * @param verdict null, like the stop, until it has finished
 * @param reasons why it did not pass, or was rejected
 */
public record RunStatus(
    String id,
    String name,
    String submitted,
    RunState state,
    @Nullable Verdict verdict,
    @Nullable Stop stop,
    List<String> reasons) {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9][\\w.-]{0,99}");

  public RunStatus {
    requireNonNull(state);
    reasons = List.copyOf(reasons);
  }

  /**
   * Returns an id if it is one. An id names a directory, and can name nothing outside its parent.
   */
  public static String checkId(String id) {
    if (!isId(id)) {
      throw new InputException(
          "a run's id must be 1 to 100 letters, digits, dots, dashes and underscores, starting with a letter or digit.");
    }
    return id;
  }

  static boolean isId(String id) {
    return ID.matcher(id).matches();
  }

  public static RunStatus queued(String id, String name, Instant submitted) {
    return new RunStatus(
        id,
        name,
        submitted.truncatedTo(ChronoUnit.MILLIS).toString(),
        RunState.QUEUED,
        null,
        null,
        List.of());
  }

  public RunStatus in(RunState changed) {
    return new RunStatus(id, name, submitted, changed, verdict, stop, reasons);
  }

  public RunStatus finished(RunResult result) {
    return new RunStatus(
        id,
        name,
        submitted,
        RunState.FINISHED,
        result.verdict(),
        result.stop(),
        VerdictText.reasons(result));
  }

  /** For a run whose files cannot give it a result. */
  RunStatus aborted(StopReason ending) {
    return new RunStatus(
        id,
        name,
        submitted,
        RunState.FINISHED,
        Verdict.ABORTED,
        ending.stop(),
        List.of(ending.reason()));
  }

  public RunStatus rejected(String reason) {
    return new RunStatus(id, name, submitted, RunState.REJECTED, null, null, List.of(reason));
  }
}
