package dev.stampede.keyvalue.items;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Consistent hashing as libmemcached's weighted ketama does it: about 160 points for a server of
 * average weight, from the MD5 of {@code name-N}. For one thread.
 */
public final class KetamaRing {
  private static final int POINTS_PER_SERVER = 160;
  private static final int POINTS_PER_DIGEST = 4;
  private static final int SERVER_BITS = 16;

  private final MessageDigest md5 = md5();
  private final ByteBuffer digest = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
  private final byte[] key = new byte[Item.MAX_KEY_LENGTH];

  /** In ascending order, each a place on the ring followed by its server's index. */
  private final long[] points;

  /** A ring of servers with equal weights. */
  public KetamaRing(List<String> servers) {
    this(servers, servers.stream().mapToInt(unused -> 1).toArray());
  }

  /** A server of weight 0 is left out, and the others keep their indexes. */
  public KetamaRing(List<String> servers, int[] weights) {
    int[] digests = digestsPerServer(weights);
    points = new long[IntStream.of(digests).sum() * POINTS_PER_DIGEST];
    int count = 0;
    for (int server = 0; server < servers.size(); server++) {
      for (int n = 0; n < digests[server]; n++) {
        byte[] name = (servers.get(server) + "-" + n).getBytes(StandardCharsets.UTF_8);
        hash(name, name.length);
        for (int part = 0; part < POINTS_PER_DIGEST; part++) {
          points[count++] = place(part) | server;
        }
      }
    }
    Arrays.sort(points);
  }

  /** Single precision makes this 39 and not 40 for some numbers of servers, such as 25. */
  private static int[] digestsPerServer(int[] weights) {
    float total = IntStream.of(weights).sum();
    int servers = (int) IntStream.of(weights).filter(weight -> weight > 0).count();
    return IntStream.of(weights)
        .map(weight -> (int) (weight / total * POINTS_PER_SERVER / POINTS_PER_DIGEST * servers))
        .toArray();
  }

  /** The index of the server that holds an object. */
  public int serverOf(Item item) {
    hash(item.keyIn(key), item.keyLength());
    int found = Arrays.binarySearch(points, place(0));
    int next = found >= 0 ? found : -found - 1;
    return (int) points[next % points.length] & ((1 << SERVER_BITS) - 1);
  }

  private long place(int part) {
    return Integer.toUnsignedLong(digest.getInt(part * Integer.BYTES)) << SERVER_BITS;
  }

  private void hash(byte[] bytes, int length) {
    md5.update(bytes, 0, length);
    try {
      md5.digest(digest.array(), 0, digest.capacity());
    } catch (DigestException e) {
      throw new IllegalStateException(e);
    }
  }

  private static MessageDigest md5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has MD5", e);
    }
  }
}
