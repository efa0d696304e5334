package dev.stampede.http.plan;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Secret;
import dev.stampede.input.InputException;
import dev.stampede.plan.Tls;
import dev.stampede.stats.Tally;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields that HTTP sections share: how requests are sent, and how replies are judged.
 *
 * @param pipeline the requests that a connection may have in flight
 * @param okStatuses statuses of 400 and above that count as success
 * @param hitIf tells hits from misses, in place of the headers that caches are known to send
 */
public record HttpSettings(
    Map<String, Secret> headers,
    @Default("true") boolean keepAlive,
    @Default("1") int pipeline,
    @Inline VersionSettings version,
    List<Integer> okStatuses,
    @Nullable HitRule hitIf,
    @Nullable Expect expect,
    @Nullable Ranges ranges,
    @Nullable Tls tls) {

  public HttpSettings {
    keepAlive = RequestHeaders.keepsAlive(headers, keepAlive);
    headers = RequestHeaders.check(RequestHeaders.without(headers, Set.of("Connection")));
    okStatuses = List.copyOf(okStatuses);
    InputException.checkRange("pipeline", pipeline, 1, 1_024);
    InputException.check(keepAlive || pipeline == 1, "pipeline", "pipelining needs keep_alive.");
    version.check(pipeline, keepAlive);
    headers.forEach((name, value) -> version.checkHeader("headers." + name, name, value.value()));
    okStatuses.forEach(status -> InputException.checkRange("ok_statuses", status, 200, 999));
    InputException.check(
        ranges == null || RequestHeaders.valueOf(headers, "Range") == null,
        "ranges",
        "give either ranges or a Range header, not both.");
    InputException.check(
        ranges == null || ranges.share().value() < 1 || expect == null || expect.body().isEmpty(),
        "expect.body",
        "a part of an object is not searched for text, and every request asks for a range.");
  }

  /** Refuses TLS settings that no URL would use. */
  public void checkFor(boolean anySecure) {
    InputException.check(tls == null || anySecure, "tls", "TLS settings need an https:// URL.");
  }

  /** What follows a section's own words, each part behind a comma. */
  public String describe() {
    return (pipeline > 1 ? ", pipeline " + pipeline : "")
        + version.describe()
        + (ranges == null ? "" : ", " + ranges.describe())
        + (expect == null ? "" : ", expecting " + expect.describe());
  }

  /** What a reader of the result should know about the version of HTTP and about ranges. */
  public List<String> notes(Tally measured) {
    return Stream.concat(version.notes(measured).stream(), RangeCounters.notes(measured).stream())
        .toList();
  }
}
