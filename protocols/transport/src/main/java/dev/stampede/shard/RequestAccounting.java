package dev.stampede.shard;

import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Timing;
import dev.stampede.transport.SocketCounts;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * Counts and times a shard's requests. Every request passes through {@link #scheduled} and then
 * exactly one of the four outcomes.
 */
final class RequestAccounting {
  private final Meter meter;
  private final Series whole;
  private final Counter scheduled;
  private final Counter absorbed;
  private final Counter completed;
  private final Counter errors;
  private final Counter unfinished;
  private final Counter unsent;
  private final Counter served;
  private final Counter servedAbsorbed;
  private final Counter late;
  private final Counter opened;
  private final Counter read;
  private final Counter written;
  private final long[] overdue;
  private final long[] overcounted;
  private long connections;

  RequestAccounting(Meter meter, int phases) {
    this.meter = meter;
    this.whole = meter.series("", "");
    this.scheduled = meter.counter(Counters.SCHEDULED);
    this.absorbed = meter.counter(Counters.ABSORBED);
    this.completed = meter.counter(Counters.COMPLETED);
    this.errors = meter.counter(Counters.ERRORS);
    this.unfinished = meter.counter(Counters.UNFINISHED);
    this.unsent = meter.counter(Counters.UNSENT);
    this.served = meter.counter(Counters.SERVED);
    this.servedAbsorbed = meter.counter(Counters.SERVED_ABSORBED);
    this.late = meter.counter(Counters.LATE);
    this.opened = meter.counter(Counters.CONNECTIONS_OPENED);
    this.read = meter.counter(Counters.BYTES_READ);
    this.written = meter.counter(Counters.BYTES_WRITTEN);
    this.overdue = new long[phases];
    this.overcounted = new long[phases];
  }

  /** The series of what has no operation or target. */
  Series whole() {
    return whole;
  }

  long connections() {
    return connections;
  }

  void scheduled(int phase) {
    if (overcounted[phase] > 0) {
      overcounted[phase]--;
      whole.add(phase, absorbed, 1);
    } else {
      whole.add(phase, scheduled, 1);
    }
  }

  /**
   * A request stands for more arrivals than its own: some that were waiting, and some to come.
   * Those that waited have been counted as scheduled. As many of the next arrivals are counted as
   * absorbed in their place, so that each interval has the arrivals that fell in it.
   */
  void absorbed(int phase, int waiting, int toCome) {
    overcounted[phase] += waiting;
    whole.add(phase, absorbed, toCome);
  }

  /** No more arrivals come in the phases before this one, so their counts are corrected at once. */
  void settleBefore(int phase) {
    for (int over = 0; over < phase; over++) {
      if (overcounted[over] > 0) {
        whole.add(over, scheduled, -overcounted[over]);
        whole.add(over, absorbed, overcounted[over]);
        overcounted[over] = 0;
      }
    }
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
    if (request.firstByte != Request.NONE) {
      request.series.time(request.phase, Timing.FIRST_BYTE, request.firstByte - request.scheduled);
    }
    waited(request, now);
  }

  void served(Request request, int currentPhase, boolean openLoop) {
    request.series.add(currentPhase, served, 1);
    if (request.units > 1 && openLoop) {
      whole.add(currentPhase, servedAbsorbed, request.units - 1);
    }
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
    if (ranOutOfTime(failure)) {
      waited(request, now);
    }
  }

  static boolean ranOutOfTime(Failure failure) {
    ErrorKind kind = failure.kind();
    return kind == ErrorKind.TIMEOUT
        || kind == ErrorKind.ENDLESS_REPLY
        || kind == ErrorKind.CONNECT_TIMEOUT;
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
  void unsent(int phase, long waitedNanos, long ownLag) {
    whole.add(phase, unsent, 1);
    whole.responseTime(phase, waitedNanos);
    if (ownLag != Request.NONE) {
      whole.time(phase, Timing.OWN_LAG, ownLag);
      whole.time(phase, Timing.NET_RESPONSE, waitedNanos - ownLag);
    }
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

  SocketCounts socketCounts(String target, IntSupplier phase) {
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

      @Override
      public void connected(long nanos) {
        series.time(phase.getAsInt(), Timing.CONNECT, nanos);
      }

      @Override
      public void handshaken(long nanos) {
        series.time(phase.getAsInt(), Timing.HANDSHAKE, nanos);
      }

      @Override
      public void count(String counter) {
        series.add(phase.getAsInt(), meter.counter(counter), 1);
      }
    };
  }

  private static void waited(Request request, long now) {
    request.series.responseTime(request.phase, now - request.scheduled);
    request.series.sendLag(request.phase, request.sent - request.scheduled);
    if (request.ownLag != Request.NONE) {
      request.series.time(request.phase, Timing.OWN_LAG, request.ownLag);
      request.series.time(
          request.phase, Timing.NET_RESPONSE, now - request.scheduled - request.ownLag);
    }
  }
}
