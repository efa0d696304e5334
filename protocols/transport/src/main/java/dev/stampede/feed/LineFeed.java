package dev.stampede.feed;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.Replay;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.trace.TraceRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One workload's trace on one node. Each line belongs to one of the workload's clients, by its turn
 * or by its key, and so to one shard of the whole cluster. Any thread may call it.
 */
public final class LineFeed implements AutoCloseable {
  /** A trace of up to this many requests is read only before the run. */
  static final int SHORT = 4_096;

  /** How far a closed loop's shard can get ahead of the node's others, in lines of its own. */
  static final int CLOSED_LOOP_QUEUE = 2_048;

  /** An open loop reads further ahead, so that a burst does not wait for the file. */
  static final int OPEN_LOOP_QUEUE = 16_384;

  final TraceLines lines;
  final Replay replay;
  final boolean openLoop;
  final long requests;

  /** All of a short trace that goes round, or nothing. */
  final List<FeedLine> whole = new ArrayList<>();

  private final int population;
  private final Consumer<Throwable> faults;

  /** By key: how many of the first so many lines fall to each client. */
  private final Map<Long, long[]> counts = new ConcurrentHashMap<>();

  private volatile boolean closed;

  /**
   * Reads the whole trace, which blocks.
   *
   * @param boundaries the numbers of lines that {@link #among} will be asked about
   * @param faults hears, on a reading thread, why no more lines will come
   */
  public LineFeed(
      TraceLines lines, Workload workload, List<Long> boundaries, Consumer<Throwable> faults) {
    this.lines = lines;
    this.replay = requireNonNull(workload.traffic().replay());
    this.openLoop = workload.openLoop();
    this.population = workload.concurrency();
    this.faults = faults;
    long[] byClient = new long[replay.byKey() ? population : 0];
    List<TraceRequest> start = new ArrayList<>();
    this.requests =
        FeedSurvey.of(
                lines,
                replay.speed(),
                line -> {
                  if (start.size() < SHORT) {
                    start.add(line);
                  }
                  if (replay.byKey()) {
                    byClient[client(0, lines.key(line))]++;
                  }
                })
            .requests();
    if (requests <= SHORT && replay.speed() == null) {
      start.forEach(
          line -> whole.add(new FeedLine(whole.size(), 0, key(line), lines.prepare(line))));
    }
    if (replay.byKey()) {
      counts.put(requests, byClient);
      countUpTo(boundaries);
    }
  }

  /** An empty queue for the lines of these clients, from a position on. */
  public LineQueue queue(ClientPartition partition, long from) {
    return new LineQueue(partition, openLoop ? OPEN_LOOP_QUEUE : CLOSED_LOOP_QUEUE, from);
  }

  /** Starts a thread that keeps these queues filled. The future completes once it is well ahead. */
  public CompletableFuture<Void> read(List<LineQueue> queues) {
    FeedReader reader = new FeedReader(this, queues);
    Thread thread = new Thread(reader, "stampede-trace");
    thread.setDaemon(true);
    thread.start();
    return reader.primed;
  }

  /** How many of the first so many lines fall to these clients. */
  public long among(ClientPartition partition, long count) {
    long sent = played(count);
    return replay.byKey()
        ? sent / requests * sum(partition, requests) + sum(partition, sent % requests)
        : partition.turnsAmong(sent);
  }

  /** The part of all the lines that falls to these clients. */
  public double share(ClientPartition partition) {
    return replay.byKey() ? sum(partition, requests) / (double) requests : partition.share(1);
  }

  /** Each reading thread ends within a moment. */
  @Override
  public void close() {
    closed = true;
  }

  boolean closed() {
    return closed;
  }

  void failed(Throwable fault) {
    if (!closed) {
      faults.accept(fault);
    }
  }

  int population() {
    return population;
  }

  long key(TraceRequest line) {
    return replay.byKey() ? lines.key(line) : 0;
  }

  int client(long turn, long key) {
    return Math.floorMod(replay.byKey() ? key : turn, population);
  }

  private long played(long count) {
    return replay.speed() == null ? count : Math.min(count, requests);
  }

  private long sum(ClientPartition partition, long count) {
    if (count == 0) {
      return 0;
    }
    long[] byClient = requireNonNull(counts.get(count));
    return IntStream.range(0, partition.size()).mapToLong(n -> byClient[partition.client(n)]).sum();
  }

  private void countUpTo(List<Long> boundaries) {
    long[] byClient = new long[population];
    long read = 0;
    try (LineCursor cursor = new LineCursor(lines)) {
      for (long end :
          boundaries.stream().map(count -> played(count) % requests).sorted().toList()) {
        for (; read < end; read++) {
          byClient[client(read, lines.key(FeedReader.next(cursor)))]++;
        }
        counts.put(end, byClient.clone());
      }
    }
  }
}
