package dev.stampede.coordinator.live;

import dev.stampede.coordinator.Viewer;
import dev.stampede.coordinator.api.Runs;
import dev.stampede.plan.Plan;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.Verdict;
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Follows every run, and remembers the last few. Any thread may call it. */
public final class RunTracker implements Runs.Watcher {
  /** A run stays in the metrics after its end, so that a scrape gets its final counts. */
  private static final int REMEMBERED = 4;

  private final ArrayDeque<WatchedRun> recent = new ArrayDeque<>();
  private final Map<Verdict, Long> verdicts = new EnumMap<>(Verdict.class);

  @Override
  public Viewer submitted(String id, Plan plan) {
    WatchedRun run = new WatchedRun(id, plan);
    return new Viewer() {
      @Override
      public void started(List<Participant> nodes) {
        remember(run);
      }

      @Override
      public void interval(Interval interval) {
        run.add(interval);
      }
    };
  }

  @Override
  public synchronized void ended(String id, Outcome outcome) {
    if (outcome instanceof Outcome.Judged judged) {
      verdicts.merge(judged.result().verdict(), 1L, Long::sum);
      find(id).ifPresent(run -> run.end(judged));
    }
  }

  synchronized Optional<WatchedRun> find(String id) {
    return recent.stream().filter(run -> run.id().equals(id)).findFirst();
  }

  /** The run that started last. */
  synchronized Optional<WatchedRun> latest() {
    return Optional.ofNullable(recent.peekLast());
  }

  synchronized void describe(Metrics metrics) {
    for (Verdict verdict : Verdict.values()) {
      metrics.ended(verdict, verdicts.getOrDefault(verdict, 0L));
    }
    recent.forEach(run -> run.describe(metrics));
  }

  private synchronized void remember(WatchedRun run) {
    recent.removeIf(old -> old.id().equals(run.id()));
    recent.add(run);
    if (recent.size() > REMEMBERED) {
      recent.remove();
    }
  }
}
