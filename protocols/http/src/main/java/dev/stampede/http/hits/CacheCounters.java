package dev.stampede.http.hits;

/** What HTTP workloads count beyond hits and misses, whether or not it fails a request. */
public final class CacheCounters {
  /** Hits on objects that had not been requested. */
  public static final String FALSE_HITS = "false_hits";

  /** Offered hits that were misses. */
  public static final String FALSE_MISSES = "false_misses";

  public static final String UNCACHABLE_HITS = "uncachable_hits";

  /** Hits on a version that the origin had since replaced. */
  public static final String STALE_HITS = "stale_hits";

  /** Reloads that a cache answered by itself. */
  public static final String RELOAD_HITS = "reload_hits";

  public static final String WRONG_BODIES = "wrong_bodies";
  public static final String TRUNCATED_BODIES = "truncated_bodies";
  public static final String BAD_CONTENT_TAGS = "bad_content_tags";

  /** Requests for embedded objects. */
  public static final String EMBEDDED = "embedded";

  /** Embedded objects that were not fetched because their robot had too many waiting. */
  public static final String EMBEDDED_SKIPPED = "embedded_skipped";

  /** Local ports that could not be bound and were set aside. */
  public static final String BAD_PORTS = "bad_ports";

  /** Hits that the cache served after their lifetime had ended. */
  public static final String SERVED_STALE = "served_stale";

  /** Misses that cost the origin only a 304. */
  public static final String REVALIDATED = "revalidated";

  /** Hits that shared another client's request to the origin. */
  public static final String COLLAPSED = "collapsed";

  /** Followed by a {@link HitEvidence}. */
  public static final String JUDGED_BY = "judged_by.";

  /** Followed by an {@link UnjudgedReason}. */
  public static final String UNJUDGED = "unjudged.";

  private CacheCounters() {}
}
