package dev.stampede.promotion.proxy;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.Optional;

/**
 * A body being collected for the cache. It gives up when the body or all such bodies get too large.
 */
final class CacheFill {
  private final ProxyCache cache;
  private final long limit;
  private byte[] bytes = new byte[0];
  private int length;
  private boolean abandoned;

  /** Takes the declared length, or 0 when the origin declared none. */
  CacheFill(ProxyCache cache, long limit, long declared) {
    this.cache = cache;
    this.limit = limit;
    makeRoom(declared);
  }

  void append(ByteBuf part) {
    int count = part.readableBytes();
    makeRoom((long) length + count);
    if (!abandoned) {
      part.getBytes(part.readerIndex(), bytes, length, count);
      length += count;
    }
  }

  boolean isAbandoned() {
    return abandoned;
  }

  /** Ends the fill and yields the body, if all of it was kept. */
  Optional<byte[]> finish() {
    Optional<byte[]> body =
        abandoned
            ? Optional.empty()
            : Optional.of(length == bytes.length ? bytes : Arrays.copyOf(bytes, length));
    abandon();
    return body;
  }

  void abandon() {
    cache.release(bytes.length);
    bytes = new byte[0];
    abandoned = true;
  }

  private void makeRoom(long needed) {
    if (abandoned || needed <= bytes.length) {
      return;
    }
    long size = Math.min(limit, Math.max(needed, 2L * bytes.length));
    if (needed <= limit && cache.reserve(size - bytes.length)) {
      bytes = Arrays.copyOf(bytes, (int) size);
    } else {
      abandon();
    }
  }
}
