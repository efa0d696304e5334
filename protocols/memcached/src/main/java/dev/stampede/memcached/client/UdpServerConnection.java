package dev.stampede.memcached.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.keyvalue.client.KeyValueCall;
import dev.stampede.keyvalue.client.ServerConnection;
import dev.stampede.keyvalue.codec.KeyValueCodec;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.MalformedReplyException;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.ItemCounters;
import dev.stampede.memcached.codec.Reassembler;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Counter;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Series;
import dev.stampede.transport.Alarm;
import dev.stampede.transport.Datagrams;
import dev.stampede.transport.Destination;
import dev.stampede.transport.IoLoop;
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
final class UdpServerConnection implements ServerConnection, Datagrams.Listener {
  /** How long a multi-get waits for values that its end may have overtaken. */
  private static final long STRAGGLER_NANOS = 20_000_000;

  private final WorkloadShard shard;
  private final Series socketSeries;
  private final Counter packetDisorder;
  private final Counter packetDrops;
  private final Counter timeouts;
  private final Endpoint target;
  private final KeyValueCodec codec;
  private final Datagrams socket;
  private final Reassembler reassembler;
  private final Alarm stragglers;
  private final IoLoop.Deferred sendingNext;

  /** The other legs of a multi-get that did not fit one datagram. */
  private final ArrayDeque<KeyValueCall> queued = new ArrayDeque<>(0);

  private @Nullable KeyValueCall current;

  /** Until the path has been seen to reorder, a key that is absent at the end is a miss at once. */
  private boolean reorders;

  UdpServerConnection(KeyValueCodec codec, WorkloadShard shard, Destination destination) {
    this.codec = codec;
    this.shard = shard;
    target = destination.endpoint();
    socketSeries = shard.meter().series("", target.toString());
    packetDisorder = shard.meter().counter(ItemCounters.PACKET_DISORDER);
    packetDrops = shard.meter().counter(ItemCounters.PACKET_DROP);
    timeouts = shard.meter().counter(ItemCounters.UDP_TIMEOUT);
    sendingNext = shard.loop().deferred(this::sendNext);
    socket = new Datagrams(shard.loop(), destination, shard.socketCounts(target), this);
    reassembler = new Reassembler(codec.newScanner());
    stragglers = shard.loop().timeout(this::answerIfComplete);
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    socket.open(done);
  }

  @Override
  public void send(KeyValueCall call) {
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

  private void transmit(KeyValueCall call) {
    current = call;
    ByteBuf datagram =
        shard.loop().sendBuffer(Reassembler.HEADER_LENGTH + codec.roomFor(call.exchange()));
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
    KeyValueCall call = requireNonNull(current);
    call.request().count(timeouts, 1);
    call.request().count(packetDrops, reassembler.missing());
    String limit = Durations.format(shard.workload().timeout());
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
    KeyValueCall call = current;
    if (call == null) {
      disorder();
      return;
    }
    KeyValueExchange exchange = call.exchange();
    try {
      if (reassembler.accept(datagram, exchange) == Reassembler.Ordering.OUT_OF_ORDER) {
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
      stragglers.set(shard.loop().now() + STRAGGLER_NANOS);
    }
  }

  @Override
  public void failed(Failure failure) {
    KeyValueCall call = release();
    if (call != null) {
      call.failed(failure);
    }
  }

  private void answerIfComplete() {
    KeyValueCall call = reassembler.isComplete() ? release() : null;
    if (call != null) {
      call.answered();
    }
  }

  private void disorder() {
    reorders = true;
    socketSeries.add(shard.phase(), packetDisorder, 1);
  }

  private @Nullable KeyValueCall release() {
    KeyValueCall call = current;
    current = null;
    stragglers.cancel();
    if (!queued.isEmpty()) {
      sendingNext.request();
    }
    return call;
  }
}
