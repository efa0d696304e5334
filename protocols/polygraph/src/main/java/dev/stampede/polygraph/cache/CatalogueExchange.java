package dev.stampede.polygraph.cache;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.client.ObjectExchange;
import dev.stampede.http.wire.CacheHeaderReader;
import dev.stampede.http.wire.CacheOutcome;
import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.ReplyView;
import dev.stampede.polygraph.catalogue.CatalogueObject;
import dev.stampede.polygraph.catalogue.FetchHeader;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.polygraph.wire.ReplyCheck;
import dev.stampede.polygraph.world.Digits;
import dev.stampede.shard.Request;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One request after another for a catalogue's objects, from the choice to the verdict. The request
 * of the preload phase is the probe, which ends the run unless it reaches the origin.
 */
final class CatalogueExchange implements ObjectExchange {
  private static final int PROBE_SIZE = 1_024;
  private static final int PROBE_RETRIES = 3;

  /** Squid looks at a backend that is down no more than once a second. */
  private static final long RETRY_PAUSE_NANOS = 700_000_000;

  private static final byte[] TRANSACTION = ascii(OriginHeader.TRANSACTION_HEADER + ": ");
  private static final byte[] PHASE = ascii("\r\n" + OriginHeader.PHASE_HEADER + ": ");
  private static final byte[] GZIP = ascii("\r\n" + CacheTraffic.ACCEPT_ENCODING + ": gzip");
  private static final byte[] LINE_END = ascii("\r\n");
  private static final byte[] FETCH = HeaderField.lowerCase(FetchHeader.NAME);
  private static final byte[] SQUID_ERROR = HeaderField.lowerCase("X-Squid-Error");
  private static final byte[] INVALID_URL = HeaderField.lowerCase("ERR_INVALID_URL");

  private final CacheContext context;
  private final CatalogueObject object = new CatalogueObject();
  private final ReplyCheck check = ReplyCheck.ofObjects();
  private final FetchHeader fetch = new FetchHeader();

  private int phase;
  private long transaction;
  private boolean acceptsGzip;
  private boolean sentWholeUrl;
  private boolean hasFetch;
  private boolean refusedBySquid;
  private boolean wantsWholeUrl;
  private int retriesLeft;

  CatalogueExchange(CacheContext context) {
    this.context = context;
  }

  @Override
  public long choose(Request request, RandomGenerator random) {
    double gzipShare = context.traffic.acceptGzip().value();
    if (request.isPreload()) {
      context.sampler.oneHit(PROBE_SIZE, object);
    } else {
      context.sampler.next(random, context.shard.now(), object);
    }
    retriesLeft = request.isPreload() ? PROBE_RETRIES : 0;
    phase = request.phase();
    acceptsGzip = gzipShare > 0 && random.nextDouble() < gzipShare;
    return object.size();
  }

  @Override
  public void writeTarget(ByteBuffer out) {
    sentWholeUrl = context.forwards();
    context.writeTarget(object, out);
  }

  @Override
  public void writeHeaders(ByteBuffer out) {
    transaction = context.nextTransaction();
    Digits.hex(transaction, 16, out.put(TRANSACTION));
    Digits.decimal(phase, out.put(PHASE));
    if (acceptsGzip) {
      out.put(GZIP);
    }
    out.put(LINE_END);
  }

  @Override
  public void status(int code) {
    hasFetch = refusedBySquid = wantsWholeUrl = false;
    check.status(code);
  }

  @Override
  public void header(HeaderField field) {
    if (field.is(FETCH)) {
      hasFetch = fetch.read(field.buffer(), field.valueStart(), field.valueEnd());
    } else if (field.is(SQUID_ERROR)) {
      refusedBySquid = true;
      wantsWholeUrl = field.contains(INVALID_URL);
    } else {
      check.header(field);
    }
  }

  @Override
  public void body(ByteBuf in, int index, int length) {
    check.body(in, index, length);
  }

  /**
   * Squid as a forward proxy refuses a bare path, and says so. As a reverse proxy it finds the
   * origin down when it starts, and looks again only once it has refused a request.
   */
  @Override
  public boolean resend(ReplyView reply) {
    if (wantsWholeUrl) {
      return !sentWholeUrl && context.forwardToOrigin();
    }
    return refusedBySquid && reply.status() >= 500 && retriesLeft-- > 0;
  }

  @Override
  public long resendPauseNanos() {
    return wantsWholeUrl ? 0 : RETRY_PAUSE_NANOS;
  }

  @Override
  public CacheOutcome outcome(CacheHeaderReader marks) {
    if (!check.echoed() || context.traffic.settings().hitIf() != null) {
      return CacheOutcome.UNKNOWN;
    } else if (fetched()) {
      return hasFetch && fetch.notModified() ? CacheOutcome.REVALIDATED : CacheOutcome.MISS;
    }
    // Only the cache can say that its copy was stale or shared, or that it kept the copy's headers
    // when it revalidated.
    CacheOutcome marked = marks.judge();
    return marked.isHit() || marked == CacheOutcome.REVALIDATED ? marked : CacheOutcome.HIT;
  }

  @Override
  public @Nullable Failure verify(Request request, ReplyView reply, CacheOutcome outcome) {
    int status = reply.status();
    if (request.isPreload()) {
      judgeProbe(status);
    }
    if (status >= 400) {
      return null;
    } else if (status != 200 && status != 206) {
      return new Failure(ErrorKind.ERROR_REPLY, "status " + status + " came in place of " + object);
    } else if (check.originHeader() == null || !check.echoed()) {
      return context.verifier.notFromOrigin(request, object);
    }
    if (outcome != CacheOutcome.UNKNOWN) {
      countLookup(request, outcome, reply.bodyBytes());
    }
    return context.verifier.verify(request, check, object.key(), !fetched(), acceptsGzip, object);
  }

  @Override
  public void failed(Request request, Failure failure) {
    if (request.isPreload()) {
      abort(context.advice.unanswered(failure));
    }
  }

  /** Whether the origin made the reply for this very request. */
  private boolean fetched() {
    return check.echoed() && check.transaction() == transaction;
  }

  private void countLookup(Request request, CacheOutcome outcome, long bytes) {
    if (fetched() && hasFetch) {
      context.best.fetched(request, fetch, bytes);
    } else {
      context.best.stored(request, outcome, bytes);
    }
    if (outcome == CacheOutcome.MISS) {
      request.count(context.fillBytes, bytes);
    }
  }

  /** An error that the plan asks of the origin shows as well as an object that it was reached. */
  private void judgeProbe(int status) {
    boolean delivered = status == 200 && hasFetch && check.originHeader() != null;
    if (!fetched() || (status < 500 && !delivered)) {
      abort(context.advice.foreign(status));
    } else if (delivered && context.fromOtherOrigin(fetch)) {
      abort(context.advice.otherOrigin());
    }
  }

  private void abort(String reason) {
    context.shard.context().abort(reason);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
