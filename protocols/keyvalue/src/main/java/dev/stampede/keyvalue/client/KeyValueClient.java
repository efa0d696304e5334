package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.LeasePolicy;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Timing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One Concurrency's requests: it has them composed, sent and counted, and ends each once. */
final class KeyValueClient implements Client, KeyValueCall.Outcomes, RequestComposer.Sender {
  private final KeyValueShard context;
  private final KeyValueSettings settings;
  private final KeyValueMetrics metrics;
  private final ClientSlot slot;
  private final ClientGroup group;
  private final ClientServers servers;
  private final RequestComposer composer;
  private final ReplyHandler replies;
  private final List<KeyValueCall> calls = new ArrayList<>(1);
  private final ArrayDeque<KeyValueCall> spareCalls = new ArrayDeque<>(1);
  private final long objectsToPreload;

  KeyValueClient(
      KeyValueShard context,
      ClientSlot slot,
      ClientGroup group,
      ItemSource items,
      ClientServers servers) {
    this.context = context;
    this.slot = slot;
    this.group = group;
    this.servers = servers;
    settings = context.settings();
    metrics = context.metrics();
    group.add(slot);
    composer =
        new RequestComposer(
            context.traffic(),
            context.protocol().multiGetLimit(),
            slot.number(),
            items,
            group.postponed,
            servers.router(),
            slot.random());
    replies = new ReplyHandler(context, slot, group, items, servers.router(), composer);
    objectsToPreload =
        settings.preloadObjects(slot.number(), slot.shard().partition().population());
  }

  @Override
  public void connect(Consumer<@Nullable Failure> done) {
    servers.connect(done);
  }

  @Override
  public int capacity() {
    return settings.pipeline();
  }

  // After the last object, the remaining requests are kept for the copies that replies will call
  // for. Those that a lost writer leaves over store objects again, so that the phase can end.
  @Override
  public boolean canPreload() {
    return composer.preloaded() < objectsToPreload
        || composer.workInHand() > 0
        || spareCalls.size() == calls.size();
  }

  @Override
  public void send(Request request) {
    KeyValueCall call = callFor(request);
    if (request.isExtra()) {
      composer.composeExtra(call);
      servers.of(call.server).describe(call).count(metrics.onTop, 1);
    } else if (request.isPreload()) {
      composer.composePreload(call);
    } else {
      group.sending(slot);
      composer.compose(call, this);
    }
    // A leg can end as it is sent, so none is sent until all are composed.
    for (KeyValueCall leg = call, next; leg != null; leg = next) {
      next = leg.nextLeg;
      leg.sentMillis = replies.nowMillis();
      servers.begin(leg);
    }
  }

  @Override
  public @Nullable KeyValueCall addLeg(KeyValueCall last) {
    Request request = last.request().addLeg();
    last.nextLeg = request == null ? null : callFor(request);
    return last.nextLeg;
  }

  @Override
  public void whole(KeyValueCall first) {
    first.request().timeWithLegs(metrics.multiGets, Timing.MULTI_GET);
  }

  @Override
  public void forcedSet(KeyValueCall call) {
    servers.of(call.server).describe(call).count(metrics.forcedSets, 1);
  }

  @Override
  public void skippedSet(KeyValueCall call) {
    servers.of(call.server).describe(call).count(metrics.skippedSets, 1);
  }

  @Override
  public int grant(KeyValueCall call, int keys) {
    return settings.weighsRequests() ? call.request().weigh(keys) : keys;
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
    if (!status.isError()) {
      replies.answered(call, server.name());
      release(call).complete();
    } else if (status != ReplyStatus.REDIRECT || !servers.redirect(call)) {
      failed(call, servers.errorReply(call));
    }
    server.sendWaiting();
  }

  @Override
  public void failed(KeyValueCall call, Failure failure) {
    ServerSockets server = servers.of(call.server);
    server.left(call, false);
    replies.failed(call);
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

  private KeyValueCall callFor(Request request) {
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
    if (composer.workInHand() > slot.followUpsOwed()) {
      slot.followUp();
    }
    return request;
  }
}
