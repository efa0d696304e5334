package dev.stampede.node.lane;

import dev.stampede.protocols.transport.SocketCounts;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;
import dev.stampede.stats.Slice;
import java.util.List;

/**
 * A lane's accounts. Every request passes through {@link #scheduled} and then exactly one of the
 * four outcomes.
 */
final class Books {
  private final Meter meter;
  private final Series whole;
  private final Counter scheduled;
  private final Counter absorbed;
  private final Counter completed;
  private final Counter errors;
  private final Counter unfinished;
  private final Counter unsent;
  private final Counter served;
  private final Counter late;
  private final Counter opened;
  private final Counter read;
  private final Counter written;
  private final long[] overdue;
  private long connections;

  Books(Meter meter, int phases) {
    this.meter = meter;
    this.whole = meter.series("", "");
    this.scheduled = meter.counter(Counters.SCHEDULED);
    this.absorbed = meter.counter(Counters.ABSORBED);
    this.completed = meter.counter(Counters.COMPLETED);
    this.errors = meter.counter(Counters.ERRORS);
    this.unfinished = meter.counter(Counters.UNFINISHED);
    this.unsent = meter.counter(Counters.UNSENT);
    this.served = meter.counter(Counters.SERVED);
    this.late = meter.counter(Counters.LATE);
    this.opened = meter.counter(Counters.CONNECTIONS_OPENED);
    this.read = meter.counter(Counters.BYTES_READ);
    this.written = meter.counter(Counters.BYTES_WRITTEN);
    this.overdue = new long[phases];
  }

  /** The series of what has no operation or target. */
  Series whole() {
    return whole;
  }

  long connections() {
    return connections;
  }

  void scheduled(int phase) {
    whole.add(phase, scheduled, 1);
  }

  /** A request stands for this many arrivals beside its own. */
  void absorbed(int phase, int arrivals) {
    whole.add(phase, absorbed, arrivals);
  }

  /** The loop came to an arrival later than the limit, which only the generator can cause. */
  void late(int phase) {
    whole.add(phase, late, 1);
  }

  /**
   * A request waited past the limit for a client. That is the target's doing unless the loop was
   * saturated.
   */
  void overdue(int phase) {
    overdue[phase]++;
  }

  void completed(Request request, long now) {
    request.series.add(request.phase, completed, 1);
    request.series.serviceTime(request.phase, now - request.sent);
    request.series.answered(now);
    waited(request, now);
  }

  void served(Request request, int currentPhase) {
    request.series.add(currentPhase, served, 1);
  }

  /**
   * A quick refusal would flatter the times, so only the errors that ran out the clock enter them.
   */
  void failed(Request request, Failure failure, long now) {
    ErrorKind kind = failure.kind();
    request.count(errors, 1);
    request.count(meter.counter(kind.counter()), failure.detail());
    if (kind.blame() == ErrorKind.Blame.REPLY) {
      request.series.answered(now);
    } else if (kind.unanswered()) {
      request.series.unanswered(request.sent, now);
    }
    if (kind == ErrorKind.TIMEOUT
        || kind == ErrorKind.ENDLESS_REPLY
        || kind == ErrorKind.CONNECT_TIMEOUT) {
      waited(request, now);
    }
  }

  void unfinished(Request request, long now) {
    request.count(unfinished, 1);
    request.series.unanswered(request.sent, now);
    waited(request, now);
  }

  /** An arrival that the backlog had no room for. */
  void dropped(int phase) {
    whole.add(phase, unsent, 1);
    overdue(phase);
  }

  /** An arrival that still waited for a client or a connection at the end. */
  void unsent(int phase, long waitedNanos) {
    whole.add(phase, unsent, 1);
    whole.responseTime(phase, waitedNanos);
  }

  List<Slice> swap(boolean saturated) {
    for (int phase = 0; phase < overdue.length; phase++) {
      if (saturated && overdue[phase] > 0) {
        whole.add(phase, late, overdue[phase]);
      }
      overdue[phase] = 0;
    }
    return meter.swap();
  }

  SocketCounts socketCounts(String target, java.util.function.IntSupplier phase) {
    Series series = meter.series("", target);
    return new SocketCounts() {
      @Override
      public void opened() {
        connections++;
        series.add(phase.getAsInt(), opened, 1);
      }

      @Override
      public void closed() {
        connections--;
      }

      @Override
      public void read(int bytes) {
        series.add(phase.getAsInt(), read, bytes);
      }

      @Override
      public void written(int bytes) {
        series.add(phase.getAsInt(), written, bytes);
      }
    };
  }

  private static void waited(Request request, long now) {
    request.series.responseTime(request.phase, now - request.scheduled);
    request.series.sendLag(request.phase, request.sent - request.scheduled);
  }
}
