package dev.stampede.http.client;

import dev.stampede.http.plan.VersionSettings;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Destination;
import dev.stampede.transport.IoLoop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Sends a source's requests on one connection to each server, as many at a time in all as the
 * pipeline or the streams allow.
 */
final class PipelineClient implements Client, HttpConnection.IdleListener {
  private final WorkloadShard shard;
  private final RandomGenerator random;
  private final PipelineContext context;
  private final RequestSource source;
  private final HttpConnection[] connections;
  private final List<PipelineCall> calls = new ArrayList<>(1);

  private final ArrayDeque<PipelineCall> spare = new ArrayDeque<>(1);

  /** Calls whose player has more to read. They get the next requests, in turn. */
  private final ArrayDeque<PipelineCall> playing = new ArrayDeque<>(0);

  private @Nullable Consumer<@Nullable Failure> onConnected;
  private int connecting;

  PipelineClient(
      ClientSlot slot, PipelineContext context, List<Destination> servers, RequestSource source) {
    VersionSettings version = context.settings.version();
    this.shard = slot.shard();
    this.random = slot.random();
    this.context = context;
    this.source = source;
    this.connections =
        servers.stream()
            .map(server -> HttpConnection.to(server, version, shard, slot.number(), this))
            .toArray(HttpConnection[]::new);
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    onConnected = done;
    connecting = connections.length;
    for (HttpConnection connection : connections) {
      connection.open();
    }
  }

  @Override
  public int capacity() {
    return context.settings.pipeline() * context.settings.version().streams();
  }

  @Override
  public void send(Request request) {
    if (!playing.isEmpty()) {
      playing.remove().resume(request);
      return;
    }
    start(request, source.next(request, random));
  }

  @Override
  public void expire(Request request) {
    PipelineCall late =
        calls.stream().filter(call -> call.carries(request)).findAny().orElseThrow();
    late.connection().expire(late);
  }

  @Override
  public void close() {

    for (HttpConnection connection : connections) {
      connection.close();
    }
  }

  @Override
  public void openedIdle() {
    if (--connecting == 0) {
      reportConnected(null);
    }
  }

  @Override
  public void closedIdle(Failure failure) {
    reportConnected(failure);
  }

  IoLoop loop() {
    return shard.loop();
  }

  HttpConnection connection(int server) {
    return connections[server];
  }

  /** Takes back a call whose request has ended. */
  void release(PipelineCall call, boolean playsOn) {
    (playsOn ? playing : spare).add(call);
  }

  private void start(Request request, PreparedRequest next) {
    PipelineCall call = spare.pollLast();
    if (call == null) {
      call = new PipelineCall(this, context);
      calls.add(call);
    }
    call.start(request, next, random);
  }

  private void reportConnected(@Nullable Failure failure) {
    Consumer<@Nullable Failure> done = onConnected;
    onConnected = null;
    if (done != null) {
      done.accept(failure);
    }
  }
}
