package dev.stampede.http.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.wire.CacheHeaderReader;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.http.wire.WireRequest.Semantics;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Destination;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends a source's requests on one connection, as many at a time as the pipeline allows. */
final class PipelineClient implements Client, HttpConnection.IdleListener {
  private final WorkloadShard shard;
  private final int capacity;
  private final RequestSource source;
  private final Function<Semantics, ReplyCounts> counts;
  private final HttpConnection connection;
  private final CacheHeaderReader marks;
  private final List<Call> calls = new ArrayList<>(1);
  private final ArrayDeque<Call> spare = new ArrayDeque<>(1);

  /** Requests that are due, and that the source has nothing for yet. */
  private final ArrayDeque<Request> queued = new ArrayDeque<>(0);

  private @Nullable Consumer<@Nullable Failure> onConnected;

  PipelineClient(
      ClientSlot slot,
      HttpTraffic traffic,
      Destination destination,
      RequestSource source,
      Function<Semantics, ReplyCounts> counts) {
    this.shard = slot.shard();
    this.capacity = traffic.pipeline();
    this.source = source;
    this.counts = counts;
    this.marks = new CacheHeaderReader(traffic.hitIf());
    this.connection = HttpConnection.to(destination, shard, slot.number(), this);
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    onConnected = done;
    connection.open();
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  public void send(Request request) {
    PreparedRequest next = queued.isEmpty() ? source.poll() : null;
    if (next != null) {
      start(request, next);
      return;
    }
    request.queue();
    queued.add(request);
    if (queued.size() == 1) {
      awaitSource();
    }
  }

  @Override
  public void expire(Request request) {
    connection.expire(
        calls.stream().filter(call -> request.equals(call.request)).findAny().orElseThrow());
  }

  @Override
  public void close() {
    queued.clear();
    connection.close();
  }

  @Override
  public void openedIdle() {
    reportConnected(null);
  }

  @Override
  public void closedIdle(Failure failure) {
    reportConnected(failure);
  }

  private void start(Request request, PreparedRequest outgoing) {
    Call call = spare.pollLast();
    if (call == null) {
      call = new Call();
      calls.add(call);
    }
    call.request = request;
    call.outgoing = outgoing;
    request.as(call.counts().series);
    connection.send(call);
  }

  private void awaitSource() {
    long since = shard.now();
    source.whenReady(() -> shard.loop().execute(() -> sendQueued(since)));
  }

  private void sendQueued(long waitingSince) {
    shard.heldUpSince(waitingSince);
    while (!queued.isEmpty()) {
      PreparedRequest next = source.poll();
      if (next == null) {
        awaitSource();
        return;
      }
      Request request = queued.remove();
      if (request.dequeue()) {
        start(request, next);
      }
    }
  }

  private void reportConnected(@Nullable Failure failure) {
    Consumer<@Nullable Failure> done = onConnected;
    onConnected = null;
    if (done != null) {
      done.accept(failure);
    }
  }

  /** A request in flight. It is reused once it ends. */
  private final class Call implements HttpExchange {
    private @Nullable Request request;
    private @Nullable PreparedRequest outgoing;

    @Override
    public PreparedRequest request() {
      return requireNonNull(outgoing);
    }

    /** A pipeline's replies are read one at a time, so they can share an observer. */
    @Override
    public ReplyScanner.Observer observer() {
      return marks;
    }

    @Override
    public void replied(ReplyView reply) {
      counts().end(release(), reply, marks, request());
    }

    @Override
    public void unanswered(Failure cause) {
      requireNonNull(request).count(counts().retries, 1);
      connection.send(this);
    }

    @Override
    public void failed(Failure failure) {
      release().fail(failure);
    }

    private ReplyCounts counts() {
      return counts.apply(request().semantics());
    }

    private Request release() {
      Request ended = requireNonNull(request);
      request = null;
      spare.add(this);
      return ended;
    }
  }
}
