package dev.stampede.stats;

import java.util.List;

/**
 * The counters that the engine gives a meaning to. Drivers add others under any name, and those
 * reach the result too.
 */
public final class Counters {
  /** Always the sum of the next four, which belong to the phase that scheduled the request. */
  public static final String SCHEDULED = "scheduled";

  public static final String COMPLETED = "completed";
  public static final String ERRORS = "errors";
  public static final String UNFINISHED = "unfinished";
  public static final String UNSENT = "unsent";

  /**
   * Completions under the phase in which they happened, and none from after the run's end: the
   * throughput.
   */
  public static final String SERVED = "served";

  /**
   * Arrivals that went out as part of another's request, where requests are weighed. {@link
   * #UNSENT} and {@link #LATE} count single arrivals, so they are shares of these and the scheduled
   * together.
   */
  public static final String ABSORBED = "absorbed";

  /** The absorbed arrivals of the requests that were served. */
  public static final String SERVED_ABSORBED = "served_absorbed";

  /**
   * Only in an interval: arrivals that an earlier one counted as scheduled, and that were absorbed
   * after their phase's last arrival. Totals have them under {@link #ABSORBED}.
   */
  public static final String ABSORBED_LATER = "absorbed_later";

  /** Requests that were sent in addition to the rate. */
  public static final String ON_TOP = "on_top";

  /** Requests that the generator itself made later than the plan allows. */
  public static final String LATE = "late";

  public static final String HITS = "hits";
  public static final String MISSES = "misses";
  public static final String OFFERED_HITS = "offered_hits";
  public static final String OFFERED_MISSES = "offered_misses";
  public static final String HIT_BYTES = "hit_bytes";
  public static final String MISS_BYTES = "miss_bytes";
  public static final String OFFERED_HIT_BYTES = "offered_hit_bytes";
  public static final String OFFERED_MISS_BYTES = "offered_miss_bytes";

  /** The bodies of cachable misses, which is what a fill goal counts. */
  public static final String FILL_BYTES = "fill_bytes";

  /** Replies whose content was wrong. One is enough to fail a run. */
  public static final String VERIFY_FAILED = "verify_failed";

  /** Objects served after they had to be gone. One is enough to fail a run. */
  public static final String EXPIRED_GET = "expired_get";

  /** Requests sent again because a reused connection closed before it answered them. */
  public static final String RETRIES = "retries";

  public static final String BYTES_READ = "bytes_read";
  public static final String BYTES_WRITTEN = "bytes_written";
  public static final String CONNECTIONS_OPENED = "connections_opened";

  /**
   * Replies that were not what the plan expects. One fails a run, unless a threshold allows errors.
   */
  public static final String CHECKS_FAILED = "checks_failed";

  /** Followed by a reply's status. */
  public static final String STATUS = "status.";

  /** The bodies of all replies that have a status. */
  public static final String BODY_BYTES = "body_bytes";

  /** What reached the run's own origin, background refreshes included. */
  public static final String ORIGIN_REQUESTS = "origin.requests";

  /** The bodies that the origin sent. */
  public static final String ORIGIN_BYTES = "origin.bytes";

  public static final String ORIGIN_NOT_MODIFIED = "origin.not_modified";

  /** The three above, which thresholds and campaigns can name. */
  public static final List<String> OF_ORIGIN =
      List.of(ORIGIN_REQUESTS, ORIGIN_BYTES, ORIGIN_NOT_MODIFIED);

  /** One for each interval and origin, which tells an origin that was never asked from none. */
  public static final String ORIGIN_REPORTS = "origin.reports";

  /** Marks a phase in which an origin's node was lost, so that its counts are incomplete. */
  public static final String ORIGIN_LOST = "origin.lost";

  private Counters() {}
}
