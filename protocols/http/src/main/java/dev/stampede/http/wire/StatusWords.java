package dev.stampede.http.wire;

import io.netty.buffer.ByteBuf;
import io.netty.util.collection.LongObjectHashMap;

/**
 * Reads X-Cache and its like, where each hop is a few words: {@code HIT}, {@code TCP_REFRESH_HIT
 * from a23}, {@code RefreshHit from cloudfront}.
 */
final class StatusWords {
  private static final int HIT = 1;
  private static final int MISS = 2;
  private static final int STALE = 4;
  private static final int REFRESH = 8;
  private static final int FAILED = 16;

  private static final byte[] FROM = HeaderField.lowerCase(" from ");
  private static final byte[] HIT_STALE = HeaderField.lowerCase("hit-stale");
  private static final LongObjectHashMap<Integer> MEANINGS = new LongObjectHashMap<>(128);

  static {
    define(HIT, "hit");
    define(HIT | STALE, "stale updating hitstale grace");
    define(HIT | REFRESH, "revalidated refreshhit unmodified");
    define(REFRESH, "refresh");
    define(HIT | FAILED, "fail");
    define(MISS, "miss expired bypass dynamic pass hitpass hitmiss skipped none modified");
    define(MISS, "notcacheable uncacheable nocache error denied redirect constructed");
    define(MISS, "lambdageneratedresponse functiongeneratedresponse");
  }

  private StatusWords() {}

  /** Each hop appends to the list, so the last member is the nearest. */
  static CacheOutcome ofLast(HeaderField field) {
    int start = field.valueEnd();
    for (int first = field.valueStart(); start > first; start--) {
      if (field.buffer().getByte(start - 1) == ',') {
        break;
      }
    }
    return ofMember(field, start);
  }

  /** Akamai lists the child before its parent. */
  static CacheOutcome ofFirst(HeaderField field) {
    return ofMember(field, field.valueStart());
  }

  /** Whether the value names a host, as Squid, CloudFront and Akamai do and nginx does not. */
  static boolean namesHost(HeaderField field) {
    return field.contains(FROM);
  }

  private static CacheOutcome ofMember(HeaderField field, int start) {
    ByteBuf in = field.buffer();
    int end = field.valueEnd();
    int meaning = 0;
    long word = 0;
    for (int at = start; at <= end; at++) {
      int next = at < end ? in.getByte(at) : ',';
      int letter = next | 0x20;
      if (letter >= 'a' && letter <= 'z') {
        if (next == 'h' && field.hasAt(at, HIT_STALE)) {
          // In lower case this is Traffic Server's lookup result, after which it asks the origin.
          return CacheOutcome.MISS;
        }
        word = extend(word, letter);
        continue;
      }
      Integer known = MEANINGS.get(word);
      meaning |= known == null ? 0 : known;
      word = 0;
      if (next == ',' || field.hasAt(at, FROM)) {
        break;
      }
    }
    return outcome(meaning);
  }

  private static CacheOutcome outcome(int meaning) {
    if ((meaning & MISS) != 0) {
      return CacheOutcome.MISS;
    } else if ((meaning & HIT) == 0) {
      return CacheOutcome.UNKNOWN;
    } else if ((meaning & (STALE | FAILED)) != 0) {
      return CacheOutcome.STALE;
    }
    return (meaning & REFRESH) != 0 ? CacheOutcome.REVALIDATED : CacheOutcome.HIT;
  }

  private static void define(int meaning, String words) {
    for (String word : words.split(" ", -1)) {
      MEANINGS.put(word.chars().asLongStream().reduce(0, StatusWords::extend), (Integer) meaning);
    }
  }

  /** A word is looked up by a 64-bit hash, which needs no copy of it. */
  private static long extend(long hash, long letter) {
    return hash * 131 + letter;
  }
}
