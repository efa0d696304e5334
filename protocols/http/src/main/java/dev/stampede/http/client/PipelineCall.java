package dev.stampede.http.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.checks.AskedRange;
import dev.stampede.http.checks.ExpectationScan;
import dev.stampede.http.checks.Expectations;
import dev.stampede.http.checks.RangeCheck;
import dev.stampede.http.checks.RangeCursor;
import dev.stampede.http.hits.HitEvidence;
import dev.stampede.http.plan.Ranges;
import dev.stampede.http.wire.CacheHeaderReader;
import dev.stampede.http.wire.CacheOutcome;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.http.wire.WireRequest;
import dev.stampede.shard.Request;
import dev.stampede.stats.Failure;
import dev.stampede.transport.IoLoop;
import io.netty.buffer.ByteBuf;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One of a {@link PipelineClient}'s requests in flight: it writes the head if that varies, and
 * judges the reply. It is reused once the request ends, by a player for its next segment.
 */
final class PipelineCall implements HttpExchange {
  private final PipelineClient client;
  private final PipelineContext context;
  private final CacheHeaderReader marks;
  private final ReplyObservers observers;
  private final @Nullable ObjectExchange object;
  private final @Nullable RangeCursor cursor;
  private @Nullable ComposedRequest composed;
  private @Nullable Request request;
  private @Nullable PreparedRequest prepared;
  private @Nullable WireRequest outgoing;

  /** Whether the cursor holds this request's range. */
  private boolean ranged;

  /** Under which the object's size is remembered, or 0 if that is of no use. */
  private long sizeKey;

  PipelineCall(PipelineClient client, PipelineContext context) {
    Ranges ranges = context.settings.ranges();
    this.client = client;
    this.context = context;
    this.marks = new CacheHeaderReader(context.settings.hitIf());
    this.object = context.objects == null ? null : context.objects.get();
    this.observers = new ReplyObservers(marks, object, object == null);
    this.cursor = ranges == null ? null : new RangeCursor(ranges, object != null);
  }

  /** Sends a new request. */
  void start(Request started, PreparedRequest next, RandomGenerator random) {
    prepared = next;
    outgoing = next;
    ranged = false;
    sizeKey = 0;
    started.as(counts().series);
    if (next.template() != null || next.takesRanges() || object != null) {
      compose(started, next, random);
    }
    observers.expect(started.isPreload() ? null : next.expectations());
    resume(started);
  }

  /** Sends the request for a player's next segment. */
  void resume(Request started) {
    request = started;
    started.as(counts().series);
    send();
  }

  boolean carries(Request other) {
    return other.equals(request);
  }

  HttpConnection connection() {
    return client.connection(counts().server);
  }

  @Override
  public WireRequest request() {
    return requireNonNull(outgoing);
  }

  @Override
  public ReplyScanner.Observer observer() {
    return observers.current();
  }

  @Override
  public void firstByte() {
    requireNonNull(request).firstByte();
  }

  @Override
  public void held() {
    requireNonNull(request).queue();
  }

  @Override
  public boolean released() {
    return requireNonNull(request).dequeue();
  }

  @Override
  public void replied(ReplyView reply) {
    if (object != null && object.resend(reply)) {
      resendAfter(object.resendPauseNanos());
      return;
    }
    Request ended = requireNonNull(request);
    RangeCheck range = observers.range();
    Failure wrongRange = rangeFault(range, reply.status());
    Failure failure = wrongRange != null ? wrongRange : fault(reply.status());
    CacheOutcome outcome = CacheOutcome.UNKNOWN;
    if (failure == null) {
      outcome = countLookup(ended, reply);
    } else {
      counts().file(ended, reply, outcome);
      context.checks.failed(ended, failure);
    }
    if (object != null) {
      Failure unverified = object.verify(ended, reply, outcome);
      failure = failure != null ? failure : unverified;
    }
    if (range != null && wrongRange == null) {
      context.checks.range(ended, range);
    }
    if (sizeKey != 0 && failure == null) {
      learnSize(range, reply);
    }
    release(failure == null && range != null && playsOn(ended, range));
    if (failure == null) {
      ended.complete();
    } else {
      ended.fail(failure);
    }
  }

  @Override
  public void unanswered(Failure cause) {
    requireNonNull(request).count(context.retries, 1);
    send();
  }

  @Override
  public void failed(Failure failure) {
    Request ended = requireNonNull(request);
    if (object != null) {
      object.failed(ended, failure);
    }
    release(false);
    ended.fail(failure);
  }

  private void compose(Request started, PreparedRequest next, RandomGenerator random) {
    if (composed == null) {
      composed = new ComposedRequest();
    }
    outgoing = composed;
    ByteBuf lines = composed.begin(next, random);
    long size = object == null ? -1 : object.choose(started, random);
    if (cursor != null && next.takesRanges() && !started.isPreload()) {
      if (object == null && cursor.needsSizes()) {
        sizeKey = ObjectSizes.key(lines, counts().server);
        size = context.sizes.of(sizeKey);
      }
      ranged =
          (next.loggedLength() > 0 || requireNonNull(context.settings.ranges()).applies(random))
              && cursor.begin(random, size, next.loggedLength());
      if (ranged && sizeKey != 0 && size < 0) {
        context.checks.sizeUnknown(started);
      }
    }
  }

  private void send() {
    AskedRange fixed = requireNonNull(prepared).range();
    RangeCursor drawn = ranged ? cursor : null;
    if (outgoing instanceof ComposedRequest varying) {
      varying.finish(object, context.scratch, drawn);
    }
    if (drawn != null) {
      observers.expectRange(drawn.first(), drawn.last());
    } else if (fixed != null && !isHead()) {
      observers.expectRange(fixed.first(), fixed.last());
    }
    connection().send(this);
  }

  private void resendAfter(long nanos) {
    if (nanos == 0) {
      send();
      return;
    }
    held();
    IoLoop loop = client.loop();
    loop.alarm(
            () -> {
              if (released()) {
                send();
              }
            })
        .set(loop.now() + nanos);
  }

  private @Nullable Failure rangeFault(@Nullable RangeCheck range, int status) {
    if (range != null) {
      return range.fault();
    }
    return status == 206 && requireNonNull(prepared).range() == null ? RangeCheck.unasked() : null;
  }

  private @Nullable Failure fault(int status) {
    ExpectationScan scan = observers.scan();
    Expectations expected = scan == null ? null : scan.expected();
    if (scan != null && scan.expected().rulesOut(status) && !allowed(status)) {
      return scan.wrongStatus();
    } else if (status >= 400
        && status != requireNonNull(prepared).expectedStatus()
        && !allowed(status)
        && (expected == null || !expected.lists(status))) {
      return counts().statuses.failure(status);
    }
    return scan == null ? null : scan.fault(isHead());
  }

  private boolean allowed(int status) {
    return context.settings.okStatuses().contains(status);
  }

  private CacheOutcome countLookup(Request ended, ReplyView reply) {
    ReplyCounts counts = counts();
    CacheOutcome known = object == null ? CacheOutcome.UNKNOWN : object.outcome(marks);
    if (known != CacheOutcome.UNKNOWN) {
      counts.file(ended, reply, known);
      counts.lookups.count(ended, HitEvidence.TRANSACTION_ID, known, reply.bodyBytes());
      return known;
    }
    CacheOutcome outcome = counts.lookups.judge(ended, marks, request().head());
    counts.file(ended, reply, outcome);
    counts.lookups.count(ended, marks, outcome, reply.bodyBytes());
    return outcome;
  }

  private void learnSize(@Nullable RangeCheck range, ReplyView reply) {
    long size = reply.status() == 200 ? reply.bodyBytes() : range == null ? -1 : range.objectSize();
    if (size >= 0) {
      context.sizes.learn(sizeKey, size);
    }
  }

  private boolean playsOn(Request ended, RangeCheck range) {
    return ranged
        && range.status() == 206
        && context.checks.advance(ended, requireNonNull(cursor), range);
  }

  private boolean isHead() {
    return request().semantics() == WireRequest.Semantics.HEAD;
  }

  private ReplyCounts counts() {
    return context.counts(requireNonNull(prepared));
  }

  private void release(boolean playing) {
    request = null;
    client.release(this, playing);
  }
}
