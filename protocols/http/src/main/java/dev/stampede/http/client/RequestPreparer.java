package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.document.Content;
import dev.stampede.http.checks.AskedRange;
import dev.stampede.http.checks.Expectations;
import dev.stampede.http.plan.Expect;
import dev.stampede.http.plan.HttpSettings;
import dev.stampede.http.plan.RequestHeaders;
import dev.stampede.http.plan.ResolvedRequest;
import dev.stampede.http.plan.Template;
import dev.stampede.http.wire.RequestBytes;
import dev.stampede.http.wire.WireRequest.Semantics;
import dev.stampede.schedule.ClientPartition;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes a workload's requests before the run, and lists the series that they count under. */
final class RequestPreparer {
  /** Direct buffers are quicker to copy from, and too slow to make for a long list. */
  private static final int MOST_DIRECT_HEADS = 256;

  private final HttpSettings settings;
  private final ClientPartition partition;
  private final List<RequestSeries> series = new ArrayList<>();
  private final Map<Expect, Expectations> expectations = new HashMap<>();
  private final IdentityHashMap<Content, ByteBuf> bodies = new IdentityHashMap<>();
  private int heads;

  RequestPreparer(HttpSettings settings, ClientPartition partition) {
    this.settings = settings;
    this.partition = partition;
  }

  List<RequestSeries> series() {
    return List.copyOf(series);
  }

  PreparedRequest prepare(ResolvedRequest request) {
    return prepare(request, RequestBytes.start(request));
  }

  /** Prepares a request with other first lines than its own, or with none. */
  PreparedRequest prepare(ResolvedRequest request, String start) {
    Template lines = Template.of(start + RequestBytes.headers(request));
    Optional<String> fixed = lines.fixedText();
    byte[] head = fixed.map(text -> text + "\r\n").orElse("").getBytes(UTF_8);
    String range = RequestHeaders.valueOf(request.headers(), "Range");
    RequestSeries own = RequestSeries.of(request);
    if (!series.contains(own)) {
      series.add(own);
    }
    return new PreparedRequest(
        Semantics.of(request.method()),
        !request.keepAlive(),
        ++heads <= MOST_DIRECT_HEADS ? direct(head) : onHeap(head),
        fixed.isPresent() ? null : new HeadTemplate(lines, partition),
        request.body() == null
            ? Unpooled.EMPTY_BUFFER
            : bodies.computeIfAbsent(request.body(), body -> direct(body.bytes())),
        series.indexOf(own),
        request.expect() == null
            ? null
            : expectations.computeIfAbsent(request.expect(), Expectations::new),
        range == null ? null : AskedRange.of(range),
        settings.ranges() != null && request.takesRanges(),
        0,
        200);
  }

  static ByteBuf onHeap(byte[] bytes) {
    return Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(bytes));
  }

  /** The collector frees this with the driver, so the writes that share it need no count. */
  private static ByteBuf direct(byte[] bytes) {
    return Unpooled.unreleasableBuffer(
        Unpooled.wrappedBuffer(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip()));
  }
}
