package dev.stampede.polygraph.catalogue;

import dev.stampede.random.Seeds;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Which objects an origin has sent that are still fresh, so that it can tell the fetches that an
 * unlimited cache would not have made. The origin sees the misses of every node, which no client
 * does. Safe for any thread.
 *
 * <p>Its memory is fixed. A bucket that overflows keeps a priority sample that favours popular
 * objects, and each of those then stands for the ones like it that were left out.
 */
public final class FetchHistory {
  /** 16 MB, which hardly overflows below 500,000 fresh objects. */
  private static final int BUCKETS = 1 << 17;

  /**
   * A bucket is its cutoff, then entries: a priority in the high half, and the second of expiry.
   */
  private static final int BUCKET_LENGTH = 16;

  private static final long LOW_HALF = 0xFFFF_FFFFL;

  private final long run;
  private final int buckets;
  private final long origin = new SplittableRandom().nextInt(1, Integer.MAX_VALUE);
  private final FetchHeader header = new FetchHeader();
  private long @Nullable [] table;

  /** For an origin that is a member of the run with this id, or of none with 0. */
  public FetchHistory(long run) {
    this(run, BUCKETS);
  }

  FetchHistory(long run, int buckets) {
    this.run = run;
    this.buckets = buckets;
  }

  /**
   * Notes a fetch, and adds its {@link FetchHeader} to a reply's head.
   *
   * @param variant tells apart the forms of an object that a cache stores separately
   * @param lifetime the seconds for which a shared cache may use the reply
   */
  public synchronized void stamp(
      CatalogueObject object,
      int variant,
      long lifetime,
      long nowMillis,
      boolean notModified,
      ByteBuffer head) {
    header.set(run, origin, avoidable(object, variant, lifetime, nowMillis / 1_000), notModified);
    header.write(head);
  }

  /** Notes a fetch, and gives {@link FetchHeader#avoidable}. */
  long avoidable(CatalogueObject object, int variant, long lifetime, long now) {
    if (table == null) {
      table = new long[buckets * BUCKET_LENGTH];
    }
    if (object.rank() == CatalogueObject.ONE_HIT) {
      return 0;
    }
    long hash = Seeds.mix(object.key(), variant);
    int bucket = (int) ((hash & LOW_HALF) % buckets) * BUCKET_LENGTH;
    // The bits of positive floats are in their order, and serve as a fingerprint too.
    long priority = Float.floatToRawIntBits((float) (share(hash >>> 32) * (double) object.rank()));
    long cutoff = table[bucket];
    if (cutoff != 0 && priority >= cutoff) {
      return 0;
    }
    int free = 0;
    int highest = bucket + 1;
    for (int at = bucket + 1; at < bucket + BUCKET_LENGTH; at++) {
      if ((table[at] & LOW_HALF) <= now) {
        free = at;
      } else if (table[at] >>> 32 == priority) {
        return cutoff == 0 ? 1 : weight(object.rank(), cutoff, Seeds.mix(hash, now));
      } else if (table[at] > table[highest]) {
        highest = at;
      }
    }
    long entry = priority << 32 | Math.min(LOW_HALF, now + lifetime);
    if (free != 0) {
      table[free] = entry;
    } else {
      table[bucket] = Math.max(entry, table[highest]) >>> 32;
      table[highest] = Math.min(entry, table[highest]);
    }
    return 0;
  }

  /** One over the chance that an object of a rank is kept, rounded up or down at random. */
  private static long weight(long rank, long cutoff, long noise) {
    double exact = (double) rank / Float.intBitsToFloat((int) cutoff);
    return exact <= 1 ? 1 : (long) (exact + share(noise >>> 32));
  }

  /** A number of 32 bits as a share above 0 and below 1. */
  private static double share(long bits) {
    return ((double) bits + 0.5) * 0x1p-32;
  }
}
