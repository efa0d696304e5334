package dev.stampede.http.plan;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Named;
import dev.stampede.input.InputException;
import dev.stampede.plan.Replay;
import dev.stampede.plan.TraceFile;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Tally;
import dev.stampede.trace.TraceLayout;
import dev.stampede.trace.TraceReader;
import dev.stampede.units.Speed;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The requests of a trace, in order, dealt to the Robots in turn.
 *
 * @param url the cache. Each line's path is added to it, or replaces {@code {path}}; its size
 *     replaces {@code {size}}.
 * @param file a trace of any size, which a standing cluster is sent before the run
 * @param trace in place of a file, a trace that travels in the plan
 * @param forward names the whole URL in each request line, as a forward proxy expects
 * @param speed sends each line when it is due by the log, and the log only once
 * @param methods see {@link ReplayMethods#sent}
 */
@Named("replay")
public record ReplayTraffic(
    Url url,
    @Nullable TraceFile file,
    @Nullable Content trace,
    @Inline TraceLayout layout,
    @Default("false") boolean forward,
    @Nullable Speed speed,
    List<String> methods,
    @Inline HttpSettings settings)
    implements Traffic {

  public ReplayTraffic {
    methods = ReplayMethods.checked(methods);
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
    return open(TraceFile::path);
  }

  /** The same where files are not under their own names. */
  public TraceReader open(Function<TraceFile, Path> files) {
    return file != null
        ? TraceReader.open(files.apply(file), layout)
        : TraceReader.of(requireNonNull(trace).bytes(), "trace", layout);
  }

  @Override
  public Replay replay() {
    return new Replay(file, speed, false);
  }

  @Override
  public List<String> operations() {
    return Stream.concat(
            ReplayMethods.sent(methods).stream().map(method -> method.toLowerCase(Locale.ROOT)),
            Stream.of(HttpTraffic.HIT, HttpTraffic.MISS))
        .toList();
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
        + (file != null ? file.shortName() : "a trace")
        + " to "
        + url
        + settings.describe();
  }
}
