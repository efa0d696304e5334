package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.http.checks.AskedRange;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.http.plan.RequestHeaders;
import dev.stampede.http.plan.ResolvedRequest;
import dev.stampede.http.wire.ReplayBytes;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.trace.TraceRequest;
import java.util.List;

/** Makes the request for each line of a trace. Any thread may use it. */
final class TraceRequests {
  private final ReplayBytes bytes;
  private final PreparedRequest get;
  private final PreparedRequest head;
  private final String fixedHeaders;
  private final List<RequestSeries> series;

  TraceRequests(ReplayTraffic traffic, ClientPartition partition) {
    RequestPreparer preparer = new RequestPreparer(traffic.settings(), partition);
    this.bytes = new ReplayBytes(traffic);
    String host = RequestHeaders.valueOf(traffic.settings().headers(), "Host");
    this.get =
        preparer.prepare(
            ResolvedRequest.of("GET", traffic.url(), traffic.settings()),
            host == null ? "" : "Host: " + host + "\r\n");
    this.head = preparer.prepare(ResolvedRequest.of("HEAD", traffic.url(), traffic.settings()), "");
    this.fixedHeaders = get.head().toString(UTF_8);
    this.series = preparer.series();
  }

  List<RequestSeries> series() {
    return series;
  }

  PreparedRequest of(TraceRequest line) {
    PreparedRequest like = line.method().equals("HEAD") ? head : get;
    String start = bytes.start(line);
    AskedRange range = like.range();
    // A log has a part's length, and not its offset.
    long part = line.status() == 206 && range == null ? line.size().orElse(0) : 0;
    if (part > 0 && !like.takesRanges()) {
      range = new AskedRange(0, part - 1);
      start += "Range: bytes=0-" + (part - 1) + "\r\n";
    }
    return new PreparedRequest(
        like.semantics(),
        like.last(),
        RequestPreparer.onHeap((start + fixedHeaders).getBytes(UTF_8)),
        get.template(),
        like.body(),
        like.series(),
        like.expectations(),
        range,
        like.takesRanges(),
        part,
        line.status());
  }
}
