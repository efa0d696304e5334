package dev.stampede.http.client;

import dev.stampede.http.checks.ExpectationScan;
import dev.stampede.http.checks.Expectations;
import dev.stampede.http.checks.RangeCheck;
import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.ReplyScanner;
import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows a reply to a workload's own observers, and to the checks that its request calls for. */
public final class ReplyObservers implements ReplyScanner.Observer {
  private final ReplyScanner.Observer main;
  private final ReplyScanner.@Nullable Observer verifier;
  private final boolean comparesBytes;
  private final Map<Expectations, ExpectationScan> scans = new HashMap<>(0);
  private @Nullable RangeCheck spareRange;
  private @Nullable ExpectationScan scan;
  private @Nullable RangeCheck range;

  /**
   * Makes one.
   *
   * @param comparesBytes false when one of the observers compares the bytes of ranges itself
   */
  public ReplyObservers(
      ReplyScanner.Observer main, ReplyScanner.@Nullable Observer verifier, boolean comparesBytes) {
    this.comparesBytes = comparesBytes;
    this.main = main;
    this.verifier = verifier;
  }

  /** Begins a new request, which so far has no range. */
  public void expect(@Nullable Expectations expected) {
    scan = expected == null ? null : scans.computeIfAbsent(expected, ExpectationScan::new);
    range = null;
  }

  /** The request asks for a range, as {@link RangeCheck#expect} takes it. */
  public void expectRange(long first, long last) {
    if (spareRange == null) {
      spareRange = new RangeCheck(comparesBytes);
    }
    range = spareRange;
    range.expect(first, last);
  }

  public @Nullable ExpectationScan scan() {
    return scan;
  }

  public @Nullable RangeCheck range() {
    return range;
  }

  /** What to show the reply to. With no checks, this class stays out of the way. */
  public ReplyScanner.Observer current() {
    return verifier == null && scan == null && range == null ? main : this;
  }

  @Override
  public void status(int code) {
    main.status(code);
    if (verifier != null) {
      verifier.status(code);
    }
    if (scan != null) {
      scan.status(code);
    }
    if (range != null) {
      range.status(code);
    }
  }

  @Override
  public void header(HeaderField field) {
    main.header(field);
    if (verifier != null) {
      verifier.header(field);
    }
    if (scan != null) {
      scan.header(field);
    }
    if (range != null) {
      range.header(field);
    }
  }

  @Override
  public void body(ByteBuf in, int index, int length) {
    main.body(in, index, length);
    if (verifier != null) {
      verifier.body(in, index, length);
    }
    if (scan != null) {
      scan.body(in, index, length);
    }
    if (range != null) {
      range.body(in, index, length);
    }
  }
}
