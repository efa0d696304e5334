package dev.stampede.http.plan;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Named;
import dev.stampede.input.InputException;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Tally;
import dev.stampede.trace.TraceReader;
import java.util.List;
import java.util.stream.Stream;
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
    @Inline HttpSettings settings)
    implements Traffic {

  public ReplayTraffic {
    InputException.check(
        (file == null) != (trace == null), "file", "replay needs either a file or a trace.");
    InputException.check(
        url.target().replace("{path}", "").replace("{size}", "").indexOf('{') < 0,
        "url",
        "the URL can have only {path} and {size} in braces.");
    settings.checkFor(url.secure());
    InputException.check(
        settings.ranges() == null || settings.ranges().segment() == null,
        "ranges.segment",
        "a replay sends each line as one request, so it has no player.");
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
  public List<String> targets() {
    return List.of(url.endpoint().toString());
  }

  @Override
  public boolean hasStatuses() {
    return true;
  }

  @Override
  public List<String> notes(Tally measured) {
    return Stream.concat(
            HitNotes.of(measured, settings.hitIf()).stream(), settings.notes(measured).stream())
        .toList();
  }

  @Override
  public String describe() {
    return "replay of "
        + (file != null ? file.path().getFileName() : "a trace")
        + " to "
        + url
        + settings.describe();
  }
}
