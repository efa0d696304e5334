package dev.stampede.protocols.http;

import dev.stampede.plan.HitRule;
import org.jspecify.annotations.Nullable;

/**
 * Reads whether a reply came from a cache off the headers that caches add. The most explicit header
 * decides.
 */
public final class CacheMarks implements ReplyScanner.Observer {
  private static final byte[] CACHE_STATUS = HeaderField.lowerCase("Cache-Status");
  private static final byte[] X_CACHE = HeaderField.lowerCase("X-Cache");
  private static final byte[] X_CACHE_STATUS = HeaderField.lowerCase("X-Cache-Status");
  private static final byte[] CF_CACHE_STATUS = HeaderField.lowerCase("CF-Cache-Status");
  private static final byte[] AGE = HeaderField.lowerCase("Age");
  private static final byte[] HIT = HeaderField.lowerCase("hit");
  private static final byte[] FROM = HeaderField.lowerCase(" from ");
  private static final byte[] HIT_PARAMETER = HeaderField.lowerCase(";hit");
  private static final byte[] SPACED_HIT_PARAMETER = HeaderField.lowerCase("; hit");

  /** The header that decided, least explicit first. */
  public enum Source {
    NONE,
    AGE,
    X_CACHE,
    CACHE_STATUS
  }

  private Source source = Source.NONE;
  private boolean hit;
  private final @Nullable RuleMatcher rule;

  public CacheMarks() {
    this(null);
  }

  /** With a rule, no other header is read. */
  public CacheMarks(@Nullable HitRule rule) {
    this.rule = rule == null ? null : new RuleMatcher(rule);
  }

  @Override
  public void status(int code) {
    source = Source.NONE;
    hit = false;
    if (rule != null) {
      rule.reset();
    }
  }

  @Override
  public void header(HeaderField field) {
    if (rule != null) {
      rule.header(field);
      source = Source.X_CACHE;
    } else if (field.is(CACHE_STATUS)) {
      mark(
          Source.CACHE_STATUS,
          field.contains(HIT_PARAMETER) || field.contains(SPACED_HIT_PARAMETER));
    } else if (field.is(X_CACHE) || field.is(X_CACHE_STATUS) || field.is(CF_CACHE_STATUS)) {
      mark(Source.X_CACHE, saysHit(field));
    } else if (field.is(AGE)) {
      mark(Source.AGE, field.number() > 0);
    }
  }

  public Source source() {
    return source;
  }

  /** Whether any cache on the way had the object. */
  public boolean hit() {
    return rule != null ? rule.matches() : hit;
  }

  /** Finds a word that ends in "hit", but not in the host of "MISS from HOST". */
  private static boolean saysHit(HeaderField field) {
    boolean inHost = false;
    for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
      inHost = inHost ? field.buffer().getByte(at) != ',' : field.hasAt(at, FROM);
      int after = at + HIT.length;
      if (!inHost
          && field.hasAt(at, HIT)
          && (after == end || !Character.isLetter(field.buffer().getByte(after)))) {
        return true;
      }
    }
    return false;
  }

  private void mark(Source from, boolean isHit) {
    if (from.compareTo(source) >= 0) {
      hit = isHit || (hit && from == source);
      source = from;
    }
  }
}
