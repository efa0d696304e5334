package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stampede.driver.Driver;
import dev.stampede.feed.TraceLines;
import dev.stampede.http.checks.AskedRange;
import dev.stampede.http.plan.ReplayMethods;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.http.plan.RequestHeaders;
import dev.stampede.http.plan.ResolvedRequest;
import dev.stampede.http.wire.ReplayBytes;
import dev.stampede.input.InputException;
import dev.stampede.plan.TraceFile;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import io.netty.buffer.Unpooled;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Makes the request for each line of a trace. Any thread may use it. */
final class TraceRequests implements TraceLines {
  private final ReplayTraffic traffic;
  private final Function<TraceFile, Path> files;
  private final boolean needsSizes;
  private final ReplayBytes bytes;
  private final PreparedRequest get;
  private final Map<String, PreparedRequest> byMethod = new HashMap<>();
  private final String fixedHeaders;
  private final List<RequestSeries> series;

  /** Every body is the start of this. */
  private final byte[] filler;

  TraceRequests(ReplayTraffic traffic, Driver.Setting setting) {
    RequestPreparer preparer =
        new RequestPreparer(traffic.settings(), HttpDriver.partition(setting));
    this.traffic = traffic;
    this.files = setting.files();
    this.needsSizes = traffic.url().target().contains("{size}");
    this.filler = new byte[traffic.methods().isEmpty() ? 0 : ReplayMethods.LARGEST_BODY];
    Arrays.fill(filler, (byte) 'x');
    this.bytes = new ReplayBytes(traffic);
    String host = RequestHeaders.valueOf(traffic.settings().headers(), "Host");
    this.get =
        preparer.prepare(
            ResolvedRequest.of("GET", traffic.url(), traffic.settings()),
            host == null ? "" : "Host: " + host + "\r\n");
    for (String method : ReplayMethods.sent(traffic.methods())) {
      byMethod.put(
          method,
          preparer.prepare(ResolvedRequest.of(method, traffic.url(), traffic.settings()), ""));
    }
    this.fixedHeaders = get.head().toString(UTF_8);
    this.series = preparer.series();
  }

  List<RequestSeries> series() {
    return series;
  }

  @Override
  public TraceReader open() {
    return traffic.open(files);
  }

  @Override
  public int requests(TraceRequest line) {
    int requests = ReplayMethods.requests(line, byMethod.keySet());
    if (requests > 0 && needsSizes && line.size().isEmpty()) {
      throw new InputException("the URL has {size}, and the trace records no sizes.");
    }
    return requests;
  }

  @Override
  public PreparedRequest prepare(TraceRequest line) {
    PreparedRequest like = requireNonNull(byMethod.get(line.method()));
    boolean reads = ReplayMethods.READS.contains(line.method());
    String start = bytes.start(line);
    AskedRange range = like.range();
    // A log has a part's length, and not its offset.
    long part = reads && line.status() == 206 && range == null ? line.size().orElse(0) : 0;
    if (part > 0 && !like.takesRanges()) {
      range = new AskedRange(0, part - 1);
      start += "Range: bytes=0-" + (part - 1) + "\r\n";
    }
    int body = reads ? 0 : (int) Math.min(line.bodySize().orElse(0), filler.length);
    if (body > 0 || ReplayMethods.WITH_BODY.contains(line.method())) {
      start += "Content-Length: " + body + "\r\n";
    }
    return new PreparedRequest(
        like.semantics(),
        like.last(),
        RequestPreparer.onHeap((start + fixedHeaders).getBytes(UTF_8)),
        get.template(),
        body == 0
            ? like.body()
            : Unpooled.unreleasableBuffer(Unpooled.wrappedBuffer(filler, 0, body)),
        like.series(),
        like.expectations(),
        range,
        like.takesRanges(),
        part,
        line.status());
  }
}
