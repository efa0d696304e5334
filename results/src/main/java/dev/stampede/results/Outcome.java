package dev.stampede.results;

import dev.stampede.input.InputException;

/** How a submitted plan turned out. */
public sealed interface Outcome {
  /** The result, or the refusal as an {@link InputException}. */
  default Judged judged() {
    if (this instanceof Rejected rejected) {
      throw new InputException(rejected.reason());
    }
    return (Judged) this;
  }

  /** The plan cannot run on these nodes, and nothing was sent. */
  record Rejected(String reason) implements Outcome {}

  /** There is a result, whatever its verdict. */
  record Judged(FinishedRun run, RunResult result) implements Outcome {
    public static Judged of(FinishedRun run) {
      return new Judged(run, RunResult.of(run));
    }
  }
}
