package dev.stampede.node.memcached;

import static java.util.Objects.requireNonNull;

import dev.stampede.items.Command;
import dev.stampede.items.ItemCounters;
import dev.stampede.node.keyvalue.Call;
import dev.stampede.node.keyvalue.Link;
import dev.stampede.node.lane.Lane;
import dev.stampede.protocols.keyvalue.Codec;
import dev.stampede.protocols.keyvalue.Exchange;
import dev.stampede.protocols.keyvalue.MalformedReplyException;
import dev.stampede.protocols.memcached.Reassembler;
import dev.stampede.protocols.transport.Alarm;
import dev.stampede.protocols.transport.Datagrams;
import dev.stampede.protocols.transport.Destination;
import dev.stampede.protocols.transport.IoLoop;
import dev.stampede.stats.Counter;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Series;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A UDP socket with one request in flight, since several long replies at once would overflow its
 * buffer. A request that is lost is not sent again.
 */
final class UdpLink implements Link, Datagrams.Listener {
  /** How long a multi-get waits for values that its end may have overtaken. */
  private static final long STRAGGLER_NANOS = 20_000_000;

  private final Lane lane;
  private final Series socketSeries;
  private final Counter packetDisorder;
  private final Counter packetDrops;
  private final Counter timeouts;
  private final Endpoint target;
  private final Codec codec;
  private final Datagrams socket;
  private final Reassembler reassembler;
  private final Alarm stragglers;
  private final IoLoop.Deferred sendingNext;

  /** The other legs of a multi-get that did not fit one datagram. */
  private final ArrayDeque<Call> queued = new ArrayDeque<>(0);

  private @Nullable Call current;

  /** Until the path has been seen to reorder, a key that is absent at the end is a miss at once. */
  private boolean reorders;

  UdpLink(Codec codec, Lane lane, Destination destination) {
    this.codec = codec;
    this.lane = lane;
    target = destination.endpoint();
    socketSeries = lane.meter().series("", target.toString());
    packetDisorder = lane.meter().counter(ItemCounters.PACKET_DISORDER);
    packetDrops = lane.meter().counter(ItemCounters.PACKET_DROP);
    timeouts = lane.meter().counter(ItemCounters.UDP_TIMEOUT);
    sendingNext = lane.loop().deferred(this::sendNext);
    socket = new Datagrams(lane.loop(), destination, lane.socketCounts(target), this);
    reassembler = new Reassembler(codec.newScanner());
    stragglers = lane.loop().timeout(this::answerIfComplete);
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    socket.open(done);
  }

  @Override
  public void send(Call call) {
    if (current == null && queued.isEmpty()) {
      transmit(call);
    } else {
      call.request().queue();
      queued.add(call);
    }
  }

  private void sendNext() {
    if (current == null && !queued.isEmpty() && queued.element().request().dequeue()) {
      transmit(queued.remove());
    }
  }

  private void transmit(Call call) {
    current = call;
    ByteBuf datagram =
        lane.loop().sendBuffer(Reassembler.HEADER_LENGTH + codec.roomFor(call.exchange()));
    reassembler.beginRequest(datagram);
    codec.write(call.exchange(), reassembler.requestId(), datagram);
    socket.send(datagram);
  }

  @Override
  public void expire() {
    if (reassembler.isComplete()) {
      answerIfComplete();
      return;
    }
    Call call = requireNonNull(current);
    call.request().count(timeouts, 1);
    call.request().count(packetDrops, reassembler.missing());
    String limit = Durations.format(lane.workload().timeout());
    failed(
        new Failure(
            ErrorKind.TIMEOUT, "no complete UDP reply from " + target + " within " + limit));
  }

  @Override
  public void close() {
    queued.clear();
    release();
    socket.close();
  }

  @Override
  public void received(ByteBuf datagram) {
    Call call = current;
    if (call == null) {
      disorder();
      return;
    }
    Exchange exchange = call.exchange();
    try {
      if (reassembler.accept(datagram, exchange) == Reassembler.Arrival.OUT_OF_ORDER) {
        disorder();
      }
    } catch (MalformedReplyException e) {
      failed(new Failure(ErrorKind.MALFORMED_REPLY, target + ": " + e.getMessage()));
      return;
    }
    boolean mayLackValues =
        exchange.command() == Command.GET
            && exchange.keys() > 1
            && exchange.hits() < exchange.keys();
    if (!reorders || !mayLackValues) {
      answerIfComplete();
    } else if (reassembler.isComplete()) {
      stragglers.set(lane.loop().now() + STRAGGLER_NANOS);
    }
  }

  @Override
  public void failed(Failure failure) {
    Call call = release();
    if (call != null) {
      call.failed(failure);
    }
  }

  private void answerIfComplete() {
    Call call = reassembler.isComplete() ? release() : null;
    if (call != null) {
      call.answered();
    }
  }

  private void disorder() {
    reorders = true;
    socketSeries.add(lane.phase(), packetDisorder, 1);
  }

  private @Nullable Call release() {
    Call call = current;
    current = null;
    stragglers.cancel();
    if (!queued.isEmpty()) {
      sendingNext.request();
    }
    return call;
  }
}
