package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.codec.KeyReply;
import dev.stampede.keyvalue.codec.KeyReply.Finding;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.ItemSource;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.Lifetimes;
import dev.stampede.shard.Request;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Counter;
import java.util.Locale;

/** Holds the answers of a get against what its client knows it stored. */
final class ValueVerifier {
  private final WorkloadShard shard;
  private final ItemSource items;
  private final Router router;
  private final KeyValueMetrics metrics;
  private final Lifetimes lifetimes;
  private final boolean verifiesValues;
  private final boolean replicated;

  /** Whether a keyspace is preloaded, and nothing in the mix takes from it. */
  private final boolean keptWhole;

  ValueVerifier(
      KeyValueSettings settings,
      WorkloadShard shard,
      ItemSource items,
      Router router,
      KeyValueMetrics metrics) {
    this.shard = shard;
    this.items = items;
    this.router = router;
    this.metrics = metrics;
    lifetimes = settings.lifetimes();
    verifiesValues = settings.verify().value() > 0;
    replicated = settings.replication() != null;
    keptWhole =
        settings.window() == null
            && settings.preloads()
            && !settings.anyExpire()
            && settings.profile().mix().share(Command.DELETE) == 0;
  }

  /** Whether there is anything to look for. */
  boolean isNeeded() {
    return verifiesValues || replicated || lifetimes.verify();
  }

  void judge(KeyValueCall call, int key, String server, long nowMillis) {
    Item item = call.exchange.item(key);
    KeyReply answer = call.exchange.answer(key);
    if (!items.isUnchanged(item)) {
      return;
    }
    boolean present = (keptWhole && !shard.preloadRanOutOfTime()) || items.isPresent(item);
    Request request = call.request();
    if (answer.isHit()) {
      judgeValue(request, item, answer, server);
      if (present && lifetimes.verify() && lifetimes.mustHaveExpired(item, call.sentMillis)) {
        report(request, metrics.expiredGets, item, server, "served " + age(item, call.sentMillis));
      }
    } else if (present && lifetimes.mustLive(item, nowMillis)) {
      if (item.ttlSeconds() > 0 && lifetimes.verify()) {
        report(request, metrics.unexpiredUngets, item, server, "missing " + age(item, nowMillis));
      } else if (verifiesValues && answer.isCompared()) {
        report(request, metrics.verifyMisses, item, server, answer.difference(item));
      }
      if (router.isReplica(item, call.server)) {
        report(request, metrics.replicaMisses, item, server, answer.difference(item));
      }
    }
  }

  private void judgeValue(Request request, Item item, KeyReply answer, String server) {
    Finding finding = answer.finding();
    if (finding == Finding.FOUND) {
      return;
    }
    request.count(metrics.verified, 1);
    if (finding != Finding.CURRENT) {
      // Replicas are allowed to lag; a lone server is not.
      Counter counter =
          finding == Finding.STALE && router.mayBeStale()
              ? metrics.staleReads
              : metrics.verifyFailed;
      report(request, counter, item, server, answer.difference(item));
    }
  }

  private static String age(Item item, long nowMillis) {
    return String.format(
        Locale.ROOT,
        "%.1fs into a lifetime of %ds",
        (nowMillis - item.storedAtMillis()) / 1e3,
        item.ttlSeconds());
  }

  private static void report(
      Request request, Counter counter, Item item, String server, String what) {
    request.count(counter, "key " + item.key() + " on " + server + ": " + what);
  }
}
