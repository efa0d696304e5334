package dev.stampede.api.internal.campaign;

import dev.stampede.api.internal.run.Job;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.coordinator.RunState;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.input.InputException;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Outcome;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.store.RunDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** A standing cluster's queue. Runs go by their numbers, and each ends when it is awaited. */
final class FakeCluster implements PlanRunner {
  /** Each run that was put in the queue, as often as it was. */
  final List<Integer> taken = new ArrayList<>();

  int room = 1_000;
  boolean refusing;

  /** Is told of each run that is awaited, before it ends. */
  IntConsumer during = number -> {};

  private final Map<Integer, Job> queue = new LinkedHashMap<>();
  private final Map<Integer, Outcome> outcomes = new HashMap<>();
  private final Map<Integer, RunStatus> statuses = new HashMap<>();

  @Override
  public SubmittedJob submit(Job job) {
    int number = Integer.parseInt(job.id().replaceFirst(".*\\.(\\d+).*", "$1"));
    boolean fresh =
        !statuses.containsKey(number) || statuses.get(number).state() == RunState.REJECTED;
    if (refusing || (fresh && queue.size() == room)) {
      throw new InputException("The run is refused.");
    } else if (fresh) {
      taken.add(number);
      queue.put(number, job);
      statuses.put(number, RunStatus.queued(job.id(), "", Instant.EPOCH));
    }
    return (directory, viewer) -> await(number, directory);
  }

  @Override
  public List<RunStatus> runs(String prefix) {
    return List.copyOf(statuses.values());
  }

  @Override
  public void interrupt() {}

  @Override
  public void close() {}

  /** Ends a run, unless it is over. */
  void end(int number, Stop stop) {
    Job job = queue.remove(number);
    if (job != null) {
      StopReason ending = stop == Stop.GOAL ? null : new StopReason(stop, "It ended.");
      Outcome.Judged judged =
          Outcome.Judged.of(FinishedRun.unstarted(job.plan(), Instant.EPOCH, ending));
      outcomes.put(number, judged);
      statuses.put(number, statuses.get(number).finished(judged.result()));
    }
  }

  void reject(int number) {
    if (queue.remove(number) != null) {
      outcomes.put(number, new Outcome.Rejected("No node has the label."));
      statuses.put(number, statuses.get(number).rejected("No node has the label."));
    }
  }

  void stopAll() {
    List.copyOf(queue.keySet()).forEach(number -> end(number, Stop.INTERRUPTED));
  }

  void forget(int number) {
    statuses.remove(number);
  }

  private Outcome await(int number, RunDirectory directory) {
    during.accept(number);
    end(number, Stop.GOAL);
    try {
      if (outcomes.get(number) instanceof Outcome.Judged judged) {
        directory.save(judged.result());
      } else {
        directory.abandon();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return outcomes.get(number);
  }
}
