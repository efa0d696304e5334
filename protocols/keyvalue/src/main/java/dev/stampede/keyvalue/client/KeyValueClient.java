package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.LeasePolicy;
import dev.stampede.shard.Client;
import dev.stampede.shard.Request;
import dev.stampede.stats.Failure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One Concurrency's requests. A subclass says what they are and counts their replies. This ends
 * each once.
 */
abstract sealed class KeyValueClient implements Client, KeyValueCall.Outcomes
    permits MixClient, TraceClient {
  final KeyValueSettings settings;
  final KeyValueMetrics metrics;
  final ClientServers servers;
  private final KeyValueShard context;
  private final List<KeyValueCall> calls = new ArrayList<>(1);
  private final ArrayDeque<KeyValueCall> spareCalls = new ArrayDeque<>(1);

  KeyValueClient(KeyValueShard context, ClientServers servers) {
    this.context = context;
    this.servers = servers;
    settings = context.settings();
    metrics = context.metrics();
  }

  /** Whether a reply with this status completes its request. */
  boolean completes(ReplyStatus status) {
    return !status.isError();
  }

  /** Takes such a reply, before its request ends. */
  abstract void takeReply(KeyValueCall call);

  abstract void takeFailure(KeyValueCall call, Failure failure);

  /** A call is free for the next request, and its own is about to end. */
  void released() {}

  /** Whether it has no request in flight. */
  final boolean isIdle() {
    return spareCalls.size() == calls.size();
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    servers.connect(done);
  }

  @Override
  public int capacity() {
    return settings.pipeline();
  }

  @Override
  public void expire(Request request) {
    KeyValueCall found = servers.firstWaiting(request);
    for (int i = 0; found == null; i++) {
      found = calls.get(i).request == request ? calls.get(i) : null;
    }
    servers.expire(found);
  }

  @Override
  public void close() {
    context.delayed().close();
    servers.close();
  }

  @Override
  public void answered(KeyValueCall call) {
    ServerSockets server = servers.of(call.server);
    server.left(call, true);
    servers.answered(call);
    ReplyStatus status = call.exchange.status();
    if (completes(status)) {
      takeReply(call);
      release(call).complete();
    } else if (status != ReplyStatus.REDIRECT || !servers.redirect(call)) {
      if (status == ReplyStatus.TOO_LARGE) {
        call.request().count(metrics.tooLarge, 1);
      }
      failed(call, servers.errorReply(call));
    }
    server.sendWaiting();
  }

  @Override
  public void failed(KeyValueCall call, Failure failure) {
    ServerSockets server = servers.of(call.server);
    server.left(call, false);
    takeFailure(call, failure);
    release(call).fail(failure);
    server.sendWaiting();
  }

  @Override
  public void cutOff(KeyValueCall call, Failure failure) {
    int other =
        servers.router().failOver(call.exchange.command(), call.exchange.item(0), call.server);
    if (other == Router.NONE) {
      failed(call, failure);
      return;
    }
    ServerSockets lost = servers.of(call.server);
    lost.left(call, false);
    call.request().count(metrics.retries, 1);
    call.exchange.forgetReply();
    call.server = other;
    // The time on the lost server is not the next one's, and does not shorten its timeout.
    call.request().queue();
    call.request().dequeue();
    servers.send(call);
    lost.sendWaiting();
  }

  @Override
  public void stalled(KeyValueCall call) {
    servers.stalled(call);
  }

  final KeyValueCall callFor(Request request) {
    KeyValueCall call = spareCalls.pollLast();
    if (call == null) {
      call = new KeyValueCall(this);
      LeasePolicy leases = settings.fills().leases();
      call.exchange.leaseSeconds(leases == null ? 0 : (int) leases.ttl().toSeconds());
      calls.add(call);
    }
    call.begin(request);
    return call;
  }

  private Request release(KeyValueCall call) {
    servers.end(call);
    Request request = call.request();
    call.request = null;
    spareCalls.add(call);
    released();
    return request;
  }
}
