package dev.stampede.polygraph.origin;

import dev.stampede.http.wire.HttpErrors;
import dev.stampede.plan.Goal;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.plan.PolygraphTraffic.Dump;
import dev.stampede.polygraph.wire.Transcript;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Health;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Occupancy;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Counts what {@code polysrv}'s origins do, in the form in which nodes report, and notices the
 * goals that are counts. Any thread may call it.
 */
public final class OriginAccounting implements OriginObserver {
  private static final int MOST_NOTES = 100_000;

  private final String workload;
  private final Goal goal;
  private final Set<Dump> dumps;
  private final long socketLimit;
  private final Consumer<OriginEnd> end;
  private final Meter meter;
  private final Series series;
  private final List<String> notes = new ArrayList<>();
  private long replies;
  private long errors;
  private long open;
  private long lastActive = System.nanoTime();

  public OriginAccounting(Plan plan, Set<Dump> dumps, long socketLimit, Consumer<OriginEnd> end) {
    this.workload = plan.workloads().get(0).name();
    this.goal = plan.phases().get(0).goal();
    this.dumps = dumps;
    this.socketLimit = socketLimit;
    this.end = end;
    this.meter = new Meter(workload, 1);
    this.series = meter.series("reply", "");
  }

  @Override
  public synchronized void opened() {
    count(Counters.CONNECTIONS_OPENED, 1);
    if (++open > socketLimit) {
      end.accept(OriginEnd.OUT_OF_SOCKETS);
    }
  }

  @Override
  public synchronized void closed() {
    open--;
  }

  @Override
  public synchronized void received(int bytes) {
    count(Counters.BYTES_READ, bytes);
  }

  @Override
  public synchronized void replied(long nanos, long bytes) {
    count(Counters.SCHEDULED, 1);
    count(Counters.COMPLETED, 1);
    count(Counters.SERVED, 1);
    count(Counters.BYTES_WRITTEN, bytes);
    series.responseTime(0, nanos);
    if (++replies + errors >= goal.allowance(errors)) {
      end.accept(OriginEnd.GOAL);
    }
  }

  @Override
  public synchronized void failed(String cause, boolean refused) {
    String kind = (refused ? HttpErrors.HTTP_4XX : ErrorKind.CONNECTION_CLOSED).counter();
    count(Counters.SCHEDULED, 1);
    count(Counters.ERRORS, 1);
    count(kind, 1);
    series.example(0, meter.counter(kind), cause);
    errors++;
    if (goal.errors() != null && goal.errors().reached(errors, replies + errors)) {
      end.accept(OriginEnd.ERRORS);
    }
  }

  @Override
  public boolean wantsHeads() {
    return !dumps.isEmpty();
  }

  @Override
  public synchronized void exchanged(String requestHead, String replyHead, boolean refused) {
    note(dumps.contains(Dump.REQUEST_HEAD), requestHead);
    note(dumps.contains(Dump.REPLY_HEAD), replyHead);
    note(dumps.contains(Dump.ERROR_HEAD) && refused, "error: refused\n" + requestHead + replyHead);
  }

  /** The clock's reading at the last sign of traffic. */
  public synchronized long lastActive() {
    return lastActive;
  }

  /** Hands over what was counted since the last sample. */
  public synchronized Sample sample(int index, boolean last) {
    Sample sample =
        new Sample(
            index,
            last,
            meter.swap(),
            List.of(new Occupancy(workload, 0, 0, open)),
            Health.FINE,
            notes);
    notes.clear();
    return sample;
  }

  private void count(String counter, long amount) {
    lastActive = System.nanoTime();
    series.add(0, meter.counter(counter), amount);
  }

  private void note(boolean wanted, String message) {
    if (wanted && notes.size() < MOST_NOTES) {
      notes.add(Transcript.printable(message));
    }
  }
}
