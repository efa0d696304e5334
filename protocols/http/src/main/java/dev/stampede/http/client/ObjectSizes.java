package dev.stampede.http.client;

import io.netty.buffer.ByteBuf;

/**
 * The sizes that replies have told, for up to 65,521 URLs on one shard. A newer one takes a place.
 */
final class ObjectSizes {
  private static final int REMEMBERED = 65_521;

  private long[] keys = new long[0];
  private long[] sizes = new long[0];

  /** Stands for the object that a head names, in its request line and the Host line behind it. */
  static long key(ByteBuf head, int server) {
    long hash = server + 1L;
    int lines = 0;
    for (int at = head.readerIndex(); at < head.writerIndex() && lines < 2; at++) {
      hash = (hash ^ head.getByte(at)) * 0x100000001b3L;
      lines += head.getByte(at) == '\n' ? 1 : 0;
    }
    return hash | 1;
  }

  /** The size, or a negative number when it is not known. */
  long of(long key) {
    int slot = Math.floorMod(key, REMEMBERED);
    return keys.length > 0 && keys[slot] == key ? sizes[slot] : -1;
  }

  void learn(long key, long size) {
    if (keys.length == 0) {
      keys = new long[REMEMBERED];
      sizes = new long[REMEMBERED];
    }
    int slot = Math.floorMod(key, REMEMBERED);
    keys[slot] = key;
    sizes[slot] = size;
  }
}
