package dev.stampede.keyvalue.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.keyvalue.items.LineLimits;
import dev.stampede.random.Seeds;
import java.util.Arrays;
import java.util.HexFormat;

/** A trace's key as it is sent. Different keys stay different. */
public final class LoggedKey {
  private static final byte PADDING = '~';
  private static final int DIGEST_LENGTH = 17;

  private final byte[] bytes;
  private final long hash;
  private final boolean rewritten;

  /** The size is the one that was logged beside an anonymised key, or 0. */
  LoggedKey(String text, long size, LineLimits limits) {
    byte[] logged = text.getBytes(UTF_8);
    hash = hash(text);

    // A key that ends in padding could not be told from a shorter one that was padded.
    boolean plain = carries(limits, logged) && (size == 0 || logged[logged.length - 1] != PADDING);
    rewritten = !plain || size > limits.longestKey();
    byte[] key = plain ? logged : withDigest(logged, hash, limits.longestKey());
    bytes = Arrays.copyOf(key, (int) Math.max(key.length, Math.min(size, limits.longestKey())));
    Arrays.fill(bytes, key.length, bytes.length, PADDING);
  }

  static long hash(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = Seeds.mix(hash, text.charAt(i));
    }
    return hash;
  }

  /** Not to be changed. */
  byte[] bytes() {
    return bytes;
  }

  /** A well-mixed hash of the key as it was logged. */
  public long hash() {
    return hash;
  }

  /** Whether the protocol could not carry it as it was logged. */
  public boolean isRewritten() {
    return rewritten;
  }

  private static boolean carries(LineLimits limits, byte[] key) {
    for (int i = 0; !limits.anyKeyBytes() && i < key.length; i++) {
      if (isBlankOrControl(key[i])) {
        return false;
      }
    }
    return key.length > 0 && key.length <= limits.longestKey();
  }

  // The key's start is kept, since a proxy may route by it.
  private static byte[] withDigest(byte[] key, long hash, int longest) {
    int kept = Math.min(key.length, longest - DIGEST_LENGTH);
    byte[] sent = new byte[kept + DIGEST_LENGTH];
    for (int i = 0; i < kept; i++) {
      sent[i] = isBlankOrControl(key[i]) ? (byte) '_' : key[i];
    }
    byte[] digest = ("#" + HexFormat.of().toHexDigits(hash)).getBytes(UTF_8);
    System.arraycopy(digest, 0, sent, kept, DIGEST_LENGTH);
    return sent;
  }

  private static boolean isBlankOrControl(byte b) {
    return (b >= 0 && b <= ' ') || b == 0x7f;
  }
}
