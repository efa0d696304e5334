package dev.stampede.http.client;

import dev.stampede.http.wire.CacheHeaderReader;
import dev.stampede.http.wire.CacheOutcome;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.shard.Request;
import dev.stampede.stats.Failure;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A workload's own part in the GETs that an {@link HttpDriver} sends for it: it chooses each object
 * and verifies the reply. One serves one request in flight after another, on its shard's thread. A
 * request of the preload phase has no range and no checks.
 */
public interface ObjectExchange extends ReplyScanner.Observer {
  /** The most bytes that each of the two writing methods may write. */
  int LONGEST = 70_000;

  /** Picks an object and gives its size. A player's later segments are for the same object. */
  long choose(Request request, RandomGenerator random);

  /** Writes the request target, for each send. */
  void writeTarget(ByteBuffer out);

  /** Writes its own header lines, each with its line end, for each send. */
  void writeHeaders(ByteBuffer out);

  /** Asked first when a reply is whole. True has the request written and sent again, uncounted. */
  boolean resend(ReplyView reply);

  /** How long to wait before that. */
  long resendPauseNanos();

  /** What it knows of a good reply by its transaction id. Unknown leaves that to the marks. */
  CacheOutcome outcome(CacheHeaderReader marks);

  /**
   * Sees every whole reply after it is counted, and gives a reason to fail its request if there is
   * one. The outcome is unknown for a reply that has already failed.
   */
  @Nullable Failure verify(Request request, ReplyView reply, CacheOutcome outcome);

  /** The request is about to fail with no whole reply. */
  void failed(Request request, Failure failure);
}
