package dev.stampede.http.plan;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.document.Named;
import dev.stampede.document.Secret;
import dev.stampede.input.InputException;
import dev.stampede.plan.Tls;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Tally;
import dev.stampede.trace.TraceReader;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The GET and HEAD requests of a trace, in order and then from the top again, dealt to the Robots
 * in turn.
 *
 * @param url the cache. Each line's path is added to it, or replaces {@code {path}}; its size
 *     replaces {@code {size}}.
 * @param file a trace of any size, which every node must have under this name
 * @param trace in place of a file, a trace that travels in the plan
 * @param forward names the whole URL in each request line, as a forward proxy expects
 */
@Named("replay")
public record ReplayTraffic(
    Url url,
    @Nullable TracePath file,
    @Nullable Content trace,
    @Default("false") boolean forward,
    Map<String, Secret> headers,
    @Default("1") int pipeline,
    List<Integer> okStatuses,
    @Nullable HitRule hitIf,
    @Nullable Tls tls)
    implements Traffic {

  public ReplayTraffic {
    headers = Collections.unmodifiableMap(new LinkedHashMap<>(headers));
    okStatuses = List.copyOf(okStatuses);
    InputException.check(
        (file == null) != (trace == null), "file", "replay needs either a file or a trace.");
    InputException.check(
        url.target().replace("{path}", "").replace("{size}", "").indexOf('{') < 0,
        "url",
        "the URL can have only {path} and {size} in braces.");
    var unused = http(url, headers, pipeline, okStatuses, hitIf, tls);
  }

  /** What all its requests have in common. */
  public HttpTraffic http() {
    return http(url, headers, pipeline, okStatuses, hitIf, tls);
  }

  /** Opens the trace at its start. */
  public TraceReader open() {
    return file != null
        ? TraceReader.open(file.path())
        : TraceReader.of(requireNonNull(trace).bytes(), "trace");
  }

  @Override
  public boolean dealtInTurn() {
    return true;
  }

  @Override
  public List<String> operations() {
    return List.of("get", "head", HttpTraffic.HIT, HttpTraffic.MISS);
  }

  @Override
  public List<String> notes(Tally measured) {
    return HitNotes.of(measured, hitIf);
  }

  @Override
  public String describe() {
    return "replay of " + (file != null ? file.path().getFileName() : "a trace") + " to " + url;
  }

  private static HttpTraffic http(
      Url url,
      Map<String, Secret> headers,
      int pipeline,
      List<Integer> okStatuses,
      @Nullable HitRule hitIf,
      @Nullable Tls tls) {
    return new HttpTraffic(url, "GET", headers, null, true, pipeline, okStatuses, hitIf, tls);
  }
}
