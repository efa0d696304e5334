package dev.stampede.polygraph.origin;

import dev.stampede.http.wire.BodyText;
import dev.stampede.polygraph.world.OriginBandwidth;
import dev.stampede.random.TimeDistribution;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import org.jspecify.annotations.Nullable;

/**
 * One request and its reply, apart from their connection: the counting, the delay, the chance of an
 * error and the bandwidth. A connection reuses one. Every {@code now} is a reading of {@code
 * System.nanoTime}.
 */
final class OriginExchange {

  private final OriginLoop loop;
  private final OriginControl control;
  private final OriginReply reply = new OriginReply();
  private long arrived;
  private int phase;
  private boolean counted;
  private boolean refused;

  // The next piece, once it has its turn on the link.
  private int piece;
  private long due;

  OriginExchange(OriginLoop loop) {
    this.loop = loop;
    this.control = loop.control();
  }

  /**
   * Counts a request, which is null if it is malformed, and gives the nanoseconds until its reply.
   */
  long arrive(@Nullable RequestHead request, long now) {
    arrived = now;
    counted = request == null || !(control.showsStats() && request.asksForStats());
    if (!counted) {
      return 0;
    }
    phase = control.phase(request == null ? RequestHead.NO_PHASE : request.phase, now);
    count(OriginMeter.Kind.REQUESTS, 1);
    TimeDistribution given = control.conditions(phase).delay();
    TimeDistribution delay = given != null ? given : loop.behaviour().thinkTime();
    return delay == null ? 0 : delay.nanos(loop.random());
  }

  /** Makes the reply, which may be the last on its connection. */
  void answer(RequestHead request, boolean last, ByteBufAllocator buffers) {
    reply.last = last;
    refused = false;
    if (!counted) {
      loop.replies().json(control.counts().json(), request.head, reply, buffers);
      return;
    }
    int error = control.conditions(phase).drawError(loop.random());
    if (error != 0) {
      count(OriginMeter.Kind.ERRORS, 1);
      loop.replies().fail(error, request, reply, buffers);
      return;
    }
    String refusal = loop.replies().answer(request, reply, buffers);
    if (refusal != null) {
      refused = true;
      loop.observer().failed(refusal, true);
    } else if (reply.status == ReplyLine.NOT_MODIFIED.code) {
      count(OriginMeter.Kind.NOT_MODIFIED, 1);
    }
  }

  /** Makes a last reply that gives the cause, in place of any other. */
  void refuse(ReplyLine status, String cause, boolean headOnly, ByteBufAllocator buffers) {
    loop.observer().failed(cause, true);
    reply.discard();
    reply.last = true;
    refused = true;
    loop.replies().refuse(status, cause, headOnly, reply, buffers);
  }

  boolean refused() {
    return refused;
  }

  boolean pending() {
    return reply.pending();
  }

  /** Whether the connection ends with this reply. */
  boolean last() {
    return reply.last;
  }

  /** The nanoseconds until {@link #next} may be called. */
  long untilNext() {
    if (piece == 0) {
      // A long reply outlives its phase, and then goes at the speed of the next.
      OriginBandwidth bandwidth = counted ? control.bandwidth() : null;
      if (bandwidth == null || !bandwidth.limited()) {
        piece = reply.nextLength(BodyText.LONGEST_SLICE);
        return 0;
      }
      piece = reply.nextLength(BandwidthLimit.piece(bandwidth));
      due = control.link().reserve(bandwidth, piece, System.nanoTime());
    }
    return Math.max(0, due - System.nanoTime());
  }

  /** The next piece of the reply, which the caller releases. */
  ByteBuf next() {
    long before = reply.bodyLeft();
    ByteBuf next = reply.take(piece);
    piece = 0;
    count(OriginMeter.Kind.BYTES, before - reply.bodyLeft());
    return next;
  }

  /** The whole reply has been handed to its socket. */
  void finish() {
    if (counted && !refused) {
      loop.answered().increment();
      loop.observer().replied(System.nanoTime() - arrived, reply.bytes);
    }
    end();
  }

  /** Lets go of the request, if there is one, and of what is left of its reply. */
  void end() {
    if (counted) {
      control.counts().ended();
    }
    counted = false;
    reply.discard();
  }

  private void count(OriginMeter.Kind kind, long amount) {
    if (counted) {
      control.counts().add(phase, kind, amount);
    }
  }
}
