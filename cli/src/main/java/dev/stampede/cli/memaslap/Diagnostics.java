package dev.stampede.cli.memaslap;

import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.memcached.memaslap.MemaslapAdvice;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.results.Interval;
import dev.stampede.results.RunResult;
import dev.stampede.results.Verdict;
import dev.stampede.results.VerdictText;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.text.NumberText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a memaslap run says on standard error. */
final class Diagnostics {
  private final boolean verbose;
  private final PrintWriter err;

  /** The second in which each server that is away was lost. */
  private final Map<String, Integer> lostAt = new HashMap<>();

  Diagnostics(boolean verbose, PrintWriter err) {
    this.verbose = verbose;
    this.err = err;
  }

  /** Says what will not go as the options suggest. */
  void foresee(MemcachedTraffic traffic) {
    MemaslapAdvice.about(traffic, err::println);
  }

  void interval(Interval interval) {
    for (Slice slice : interval.sample().slices()) {
      noteConnections(slice.series().target(), slice.tally(), interval.sample().index());
      if (verbose) {
        slice
            .tally()
            .examples()
            .forEach(
                (counter, example) -> describe(counter, example, slice.tally().count(counter)));
      }
    }
  }

  void finished(RunResult result, @Nullable Path saved) {
    for (RunResult.PhaseResult phase : result.phases()) {
      phase
          .figures()
          .errorsByKind()
          .forEach(
              (kind, count) ->
                  err.println(
                      "Errors: "
                          + NumberText.number(count)
                          + " "
                          + kind
                          + " ("
                          + phase.figures().examples().getOrDefault(kind, "no detail")
                          + ")"));
      if (!phase.measured()) {
        err.println(
            "Note: "
                + NumberText.count(phase.figures().completed(), "object")
                + " stored first are in cmd_set, and not in Ops or the run time.");
      }
    }
    result.notes().forEach(note -> err.println("Note: " + note));
    if (result.verdict() != Verdict.PASSED || !result.overloads().isEmpty()) {
      err.println("Verdict: " + VerdictText.of(result));
      // In a run that never began, the thresholds that had no data add nothing to the first reason.
      result.reasons().stream()
          .limit(result.phases().isEmpty() ? 1 : Long.MAX_VALUE)
          .forEach(reason -> err.println("  " + reason));
    }
    if (saved != null) {
      err.println("Saved in " + saved);
    }
    err.flush();
  }

  private void noteConnections(String server, Tally tally, int second) {
    if (tally.count(ItemCounters.DISCONNECTS) > 0 && lostAt.putIfAbsent(server, second) == null) {
      err.println("Server " + server + " disconnect");
    }
    Integer since = tally.count(ItemCounters.RECONNECTS) > 0 ? lostAt.remove(server) : null;
    if (since != null) {
      err.println("Server " + server + " reconnect after " + (second - since) + "s");
    }
  }

  private void describe(String counter, String example, long count) {
    String others = count > 1 ? " (and " + NumberText.number(count - 1) + " more this second)" : "";
    err.println(counter.replace(Counters.ERRORS + ".", "") + ": " + example + others);
  }
}
