package dev.stampede.coordinator;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import akka.Done;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.japi.Pair;
import akka.stream.ActorAttributes;
import akka.stream.BoundedSourceQueue;
import akka.stream.OverflowStrategy;
import akka.stream.QueueOfferResult;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import dev.stampede.input.TextFile;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.store.IntervalLog;
import dev.stampede.results.store.RunDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries a run's intervals to its log, which gets every one or fails the run, and to its viewer,
 * which gets them added together when it falls far behind. Then it saves the result and hands over
 * the outcome.
 */
final class RunOutput {
  private static final int LOG_BACKLOG = 600;
  private static final int VIEWER_BACKLOG = 60;
  private static final Duration VIEWER_PATIENCE = Duration.ofSeconds(5);
  private static final String BLOCKING = "akka.actor.default-blocking-io-dispatcher";

  private final ActorSystem<?> system;
  private final Submission submission;
  private final Consumer<StopReason> onFailure;
  private final Executor blocking;
  private final List<BoundedSourceQueue<Interval>> queues = new ArrayList<>();
  private CompletableFuture<Done> logged = CompletableFuture.completedFuture(Done.done());
  private CompletableFuture<Done> viewed = CompletableFuture.completedFuture(Done.done());

  RunOutput(ActorSystem<?> system, Submission submission, Consumer<StopReason> onFailure) {
    this.system = system;
    this.submission = submission;
    this.onFailure = onFailure;
    this.blocking = system.dispatchers().lookup(DispatcherSelector.blocking());
  }

  void start(Instant started, List<Participant> nodes) {
    Viewer viewer = submission.viewer();
    CompletableFuture<Void> greeted =
        CompletableFuture.runAsync(() -> viewer.started(nodes), blocking);
    viewed =
        run(
            Source.<Interval>queue(LOG_BACKLOG)
                .conflate(Interval::plus)
                .buffer(VIEWER_BACKLOG, OverflowStrategy.backpressure())
                .mapAsync(
                    1,
                    interval ->
                        greeted.thenApplyAsync(
                            unused -> {
                              viewer.interval(interval);
                              return Done.done();
                            },
                            blocking)));
    RunDirectory directory = submission.directory();
    if (directory != null) {
      logged = run(Source.<Interval>queue(LOG_BACKLOG).via(writing(directory, started)));
      var unused =
          logged.exceptionally(
              fault -> {
                onFailure.accept(storageFailed(fault));
                return Done.done();
              });
    }
  }

  void offer(Interval interval) {
    for (BoundedSourceQueue<Interval> queue : queues) {
      if (queue.offer(interval).equals(QueueOfferResult.dropped())) {
        queue.fail(new IOException("writing fell " + LOG_BACKLOG + " intervals behind"));
      }
    }
  }

  void finish(Outcome outcome) {
    queues.forEach(RunOutput::complete);
    var unused =
        logged
            .handleAsync((done, fault) -> save(outcome, fault), blocking)
            .thenCombine(
                viewed
                    .exceptionally(fault -> Done.done())
                    .completeOnTimeout(
                        Done.done(), VIEWER_PATIENCE.toMillis(), TimeUnit.MILLISECONDS),
                (saved, done) -> saved)
            .whenComplete(
                (saved, fault) -> {
                  if (fault == null) {
                    submission.outcome().complete(saved);
                  } else {
                    submission.outcome().completeExceptionally(fault);
                  }
                });
  }

  private akka.stream.javadsl.Flow<Interval, Done, ?> writing(
      RunDirectory directory, Instant started) {
    CompletableFuture<IntervalLog> log =
        CompletableFuture.supplyAsync(
            () -> {
              try {
                return directory.openLog(submission.plan(), started);
              } catch (IOException e) {
                throw new CompletionException(e);
              }
            },
            blocking);
    return akka.stream.javadsl.Flow.<Interval>create()
        .map(
            interval -> {
              log.join().append(interval);
              return Done.done();
            })
        .watchTermination(
            (unused, ended) -> ended.handle((done, fault) -> log.thenAccept(RunOutput::close)))
        .withAttributes(ActorAttributes.dispatcher(BLOCKING));
  }

  private CompletableFuture<Done> run(Source<Done, BoundedSourceQueue<Interval>> stream) {
    Pair<BoundedSourceQueue<Interval>, CompletionStage<Done>> running =
        stream.toMat(Sink.ignore(), Keep.both()).run(system);
    queues.add(running.first());
    return running.second().toCompletableFuture();
  }

  /** A result that could not be saved whole is still handed over, marked as such. */
  private Outcome save(Outcome outcome, @Nullable Throwable logFault) {
    RunDirectory directory = submission.directory();
    Outcome marked = logFault == null ? outcome : marked(outcome, logFault);
    try {
      if (directory != null && marked instanceof Outcome.Judged judged) {
        directory.save(judged.result());
      } else if (directory != null) {
        directory.abandon();
      }
      return marked;
    } catch (IOException e) {
      return marked(outcome, e);
    }
  }

  private Outcome marked(Outcome outcome, Throwable fault) {
    if (outcome instanceof Outcome.Judged judged) {
      return Outcome.Judged.of(judged.run().endedBy(storageFailed(fault)));
    }
    return outcome;
  }

  private StopReason storageFailed(Throwable fault) {
    Throwable cause =
        fault instanceof CompletionException ? requireNonNullElse(fault.getCause(), fault) : fault;
    return new StopReason(
        Stop.STORAGE_FAILED,
        "Cannot write to "
            + requireNonNull(submission.directory()).path()
            + ": "
            + (cause instanceof IOException io ? TextFile.reason(io) : cause.toString())
            + ".");
  }

  private static void complete(BoundedSourceQueue<Interval> queue) {
    try {
      queue.complete();
    } catch (IllegalStateException e) {
      // The stream has failed already, and its future says how.
    }
  }

  private static void close(IntervalLog log) {
    try {
      log.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
