package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * One line of a trace. A format that has no method or status gives GET and 200.
 *
 * @param target a URL, a path with its query, or an opaque id or key
 * @param size the bytes of the reply, or of a key's value
 * @param host the host that was logged beside a path or id, or empty
 * @param micros the time in microseconds, since 1970 or since the trace's own zero
 * @param operation null unless the trace has key-value operations
 * @param keySize the length of the real key, of which the target may be only a hash
 * @param ttlSeconds as logged, so 0 may stand for "never expires" or for "not a write"
 * @param bodySize the bytes of the request's body
 * @param count how many such requests in a row the line stands for, at least 1
 */
public record TraceRequest(
    String method,
    String target,
    int status,
    OptionalLong size,
    String host,
    OptionalLong micros,
    @Nullable TraceOperation operation,
    OptionalLong keySize,
    OptionalLong ttlSeconds,
    OptionalLong bodySize,
    long count) {

  /** A request of which nothing more is known. */
  public TraceRequest(String method, String target, int status, OptionalLong size) {
    this(
        method,
        target,
        status,
        size,
        "",
        OptionalLong.empty(),
        null,
        OptionalLong.empty(),
        OptionalLong.empty(),
        OptionalLong.empty(),
        1);
  }

  /** The target as a URL, at the logged host. An id becomes a path of one segment. */
  public RequestUrl url() {
    RequestUrl url =
        RequestUrl.parse(target)
            .orElseGet(
                () ->
                    new RequestUrl(
                        false, "", 80, "/" + URLEncoder.encode(target, UTF_8).replace("+", "%20")));
    return host.isEmpty() || !url.host().isEmpty()
        ? url
        : RequestUrl.at(false, host, url.path()).orElse(url);
  }
}
