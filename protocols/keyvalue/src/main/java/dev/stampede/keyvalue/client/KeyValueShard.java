package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.shard.WorkloadShard;
import org.jspecify.annotations.Nullable;

/**
 * What one shard's key-value clients share.
 *
 * @param stalls null where no server can hold up another's requests
 * @param tracker the node's, or null where duplicate fills are not looked for there
 */
record KeyValueShard(
    WorkloadShard shard,
    KeyValueTraffic traffic,
    KeyValueProtocol protocol,
    KeyValueMetrics metrics,
    DelayedFollowUps delayed,
    @Nullable StallWatch stalls,
    @Nullable FillTracker tracker) {

  KeyValueSettings settings() {
    return traffic.settings();
  }
}
