package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Timing;
import org.jspecify.annotations.Nullable;

/** A client whose requests follow the workload's mix. */
final class MixClient extends KeyValueClient implements RequestComposer.Sender {
  private final ClientSlot slot;
  private final ClientGroup group;
  private final RequestComposer composer;
  private final ReplyHandler replies;
  private final long objectsToPreload;

  MixClient(
      KeyValueShard context,
      ClientSlot slot,
      ClientGroup group,
      ItemSource items,
      ClientServers servers) {
    super(context, servers);
    this.slot = slot;
    this.group = group;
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

  // After the last object, the remaining requests are kept for the copies that replies will call
  // for. Those that a lost writer leaves over store objects again, so that the phase can end.
  @Override
  public boolean canPreload() {
    return composer.preloaded() < objectsToPreload || composer.workInHand() > 0 || isIdle();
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
  void takeReply(KeyValueCall call) {
    replies.answered(call, servers.of(call.server).name());
  }

  @Override
  void takeFailure(KeyValueCall call, Failure failure) {
    replies.failed(call);
  }

  @Override
  void released() {
    if (composer.workInHand() > slot.followUpsOwed()) {
      slot.followUp();
    }
  }
}
