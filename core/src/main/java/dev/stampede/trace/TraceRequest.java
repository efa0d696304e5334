package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.OptionalLong;

/**
 * One line of a trace. A format that has no method or status gives GET and 200.
 *
 * @param target a URL, a path or an opaque id
 * @param size the bytes of the reply, where recorded
 */
public record TraceRequest(String method, String target, int status, OptionalLong size) {
  /** The target as a URL. An id becomes a path of one segment. */
  public RequestUrl url() {
    return RequestUrl.parse(target)
        .orElseGet(
            () ->
                new RequestUrl(
                    false, "", 80, "/" + URLEncoder.encode(target, UTF_8).replace("+", "%20")));
  }
}
