package dev.stampede.memcached.client;

import dev.stampede.keyvalue.client.MultiGetLimit;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.memcached.codec.MemcachedCodec;
import dev.stampede.memcached.codec.Reassembler;
import dev.stampede.memcached.plan.MemcachedTraffic;

/** A get over UDP has to fit one datagram, and its values have to be told apart in the reply. */
record DatagramLimit(MemcachedCodec codec) implements MultiGetLimit {
  @Override
  public boolean admits(Item[] taken, int keys, int keyBytes, Item next) {
    int length =
        Reassembler.HEADER_LENGTH + codec.multiGetLength(keys + 1, keyBytes + next.keyLength());
    boolean fits = length <= MemcachedTraffic.LONGEST_DATAGRAM;
    for (int i = 0; fits && i < keys; i++) {
      fits = Reassembler.canTellApart(taken[i], next);
    }
    return fits;
  }
}
