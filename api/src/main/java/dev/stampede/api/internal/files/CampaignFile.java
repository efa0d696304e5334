package dev.stampede.api.internal.files;

import dev.stampede.document.Default;
import dev.stampede.document.Named;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A campaign as it is written.
 *
 * @param plan the base plan, or the name of its file
 * @param matrix each axis by its key
 * @param shuffle whether each round of repeats takes the points in another order
 * @param coolDown the idle time between two runs
 * @param before a shell command that precedes each run
 * @param after a shell command that follows each run
 */
@Named("campaign")
public record CampaignFile(
    @Default("1") int format,
    String name,
    Tree plan,
    Map<String, Tree> matrix,
    @Default("3") int repeats,
    @Default("false") boolean shuffle,
    @Default("0s") Duration coolDown,
    @Nullable String before,
    @Nullable String after,
    @Default("10min") Duration commandTimeout) {
  public CampaignFile {
    InputException.check(
        format == 1,
        "format",
        "this version of Stampede reads campaigns of format 1, not " + format + ".");
    Plan.checkName(name);
    InputException.checkRange("repeats", repeats, 1, 100);
    InputException.check(matrix.size() <= 16, "matrix", "a matrix has at most 16 axes.");
    InputException.check(
        !commandTimeout.isZero(), "command_timeout", "command_timeout must be above zero.");
  }

  /** Whether a document is meant as a campaign, and not as a plan. */
  public static boolean describes(PlanBuilder document) {
    return document.get("plan").isPresent() || document.get("matrix").isPresent();
  }

  public boolean hasCommands() {
    return before != null || after != null;
  }
}
