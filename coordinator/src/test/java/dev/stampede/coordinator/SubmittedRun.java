package dev.stampede.coordinator;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.RunResult;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** A plan of two seconds at 20 requests a second, and all that its submitter hears. */
final class SubmittedRun implements Viewer {
  final List<RunState> states = new CopyOnWriteArrayList<>();
  final List<Interval> intervals = new CopyOnWriteArrayList<>();
  final Submission submission;

  SubmittedRun(String id, RunOptions options, String fields) {
    String text =
        "{name: %s, workloads: [{name: w, concurrency: 4, rate: 20/s, http: {url: '127.0.0.1:1'}}], phases: [{duration: 2s}], %s}"
            .formatted(id, fields);
    Plan plan = Binder.bind(Plan.class, Yaml.parse(text, "plan"), BindContext.NONE);
    submission =
        new Submission(id, plan, options, null, this, states::add, new CompletableFuture<>());
  }

  /** It waits for so many nodes, for five seconds at most. */
  SubmittedRun(String id, int nodes) {
    this(id, new RunOptions(nodes, Duration.ofSeconds(5), Duration.ZERO), "");
  }

  Outcome outcome() {
    return submission
        .outcome()
        .orTimeout(SimulatedCluster.LIMIT.toSeconds(), TimeUnit.SECONDS)
        .join();
  }

  RunResult result() {
    return outcome().judged().result();
  }

  @Override
  public void interval(Interval interval) {
    intervals.add(interval);
  }
}
