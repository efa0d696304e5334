package dev.stampede.node.memcached;

import dev.stampede.items.Item;
import dev.stampede.node.keyvalue.MultiGetLimit;
import dev.stampede.plan.MemcachedTraffic;
import dev.stampede.protocols.memcached.MemcachedCodec;
import dev.stampede.protocols.memcached.Reassembler;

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
