package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.http.plan.Url;
import dev.stampede.trace.RequestUrl;
import dev.stampede.trace.TraceRequest;

/** Writes the request for each line of a trace. Immutable. */
public final class ReplayBytes {
  private static final String PATH = "{path}";

  private final boolean forward;
  private final String template;
  private final RequestUrl site;
  private final boolean fixedHost;
  private final boolean fixedRange;
  private final String headers;

  public ReplayBytes(ReplayTraffic traffic) {
    Url url = traffic.url();
    HttpTraffic http = traffic.http();
    this.forward = traffic.forward();
    this.template =
        url.target().contains(PATH)
            ? url.target().replace("/" + PATH, PATH)
            : url.target().replaceFirst("/$", "") + PATH;
    this.site =
        new RequestUrl(url.secure(), url.endpoint().hostInUrl(), url.endpoint().port(), "/");
    this.fixedHost = RequestBytes.sets(http, "Host");
    this.fixedRange = RequestBytes.sets(http, "Range");
    this.headers = RequestBytes.commonHeaders(http);
  }

  /** The request for a line. It names the line's host, or the cache's when the line has none. */
  public byte[] of(TraceRequest line) {
    RequestUrl logged = line.url();
    long size = line.size().orElse(0);
    String path =
        template.replace("{size}", Long.toString(size)).replace(PATH, Url.escape(logged.path()));
    RequestUrl url = (logged.host().isEmpty() ? site : logged).withPath(path);
    StringBuilder head =
        new StringBuilder(line.method())
            .append(' ')
            .append(forward ? url : path)
            .append(" HTTP/1.1\r\n");
    if (!fixedHost) {
      head.append("Host: ").append(url.authority()).append("\r\n");
    }
    // A log has a part's length, and not its offset.
    if (line.status() == 206 && size > 0 && !fixedRange) {
      head.append("Range: bytes=0-").append(size - 1).append("\r\n");
    }
    return head.append(headers).append("\r\n").toString().getBytes(UTF_8);
  }
}
