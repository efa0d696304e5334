package dev.stampede.node;

import akka.Done;
import akka.actor.typed.ActorSystem;
import akka.stream.BoundedSourceQueue;
import akka.stream.QueueOfferResult;
import akka.stream.javadsl.Keep;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SampleMerger;
import java.util.function.Consumer;

/** Carries each loop's samples off the loop, and merges them into one for the node. */
final class SampleStream {
  /**
   * Enough for a loop that wakes from a stall of some hours and reports all the intervals that it
   * missed.
   */
  private static final int CAPACITY = 16_384;

  private record FromLoop(int loop, Sample sample) {}

  private final BoundedSourceQueue<FromLoop> queue;
  private final Consumer<Throwable> onFault;
  private final ProcessHealth health = new ProcessHealth();

  SampleStream(
      ActorSystem<?> system, int loops, Consumer<Sample> merged, Consumer<Throwable> onFault) {
    SampleMerger merger = new SampleMerger(loops);
    var running =
        Source.<FromLoop>queue(CAPACITY)
            .mapConcat(from -> merger.add(from.loop, from.sample))
            .map(health::complete)
            .toMat(Sink.foreach(merged::accept), Keep.both())
            .run(system);
    this.queue = running.first();
    this.onFault = onFault;
    running
        .second()
        .exceptionally(
            fault -> {
              onFault.accept(fault);
              return Done.done();
            });
  }

  /** What the process loses to the collector and to throttling counts from here on. */
  void begin() {
    health.restart();
  }

  /** Any thread may call this. */
  void offer(int loop, Sample sample) {
    if (queue.offer(new FromLoop(loop, sample)).equals(QueueOfferResult.dropped())) {
      onFault.accept(
          new IllegalStateException("the node fell too far behind in reporting its intervals"));
    }
  }

  void close() {
    queue.complete();
  }
}
