package dev.stampede.http.wire;

import dev.stampede.document.Secret;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.http.plan.RequestHeaders;
import dev.stampede.http.plan.Url;
import dev.stampede.trace.RequestUrl;
import dev.stampede.trace.TraceRequest;
import java.util.Map;

/** Writes the start of the request for each line of a trace. Immutable. */
public final class ReplayBytes {
  private static final String PATH = "{path}";

  private final boolean forward;
  private final String template;
  private final RequestUrl site;
  private final boolean fixedHost;

  public ReplayBytes(ReplayTraffic traffic) {
    Url url = traffic.url();
    Map<String, Secret> headers = traffic.settings().headers();
    this.forward = traffic.forward();
    this.template =
        url.target().contains(PATH)
            ? url.target().replace("/" + PATH, PATH)
            : url.target().replaceFirst("/$", "") + PATH;
    this.site =
        new RequestUrl(url.secure(), url.endpoint().hostInUrl(), url.endpoint().port(), "/");
    this.fixedHost = RequestHeaders.valueOf(headers, "Host") != null;
  }

  /** A line's request line and Host header: the line's host, or the cache's when it has none. */
  public String start(TraceRequest line) {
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
    return head.toString();
  }
}
