package dev.stampede.cli.simulate;

import static dev.stampede.cli.console.Flags.parse;

import dev.stampede.input.InputException;
import dev.stampede.simulation.Routing;
import dev.stampede.simulation.TraceSource;
import dev.stampede.trace.TraceReader;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which requests to simulate. */
final class InputOptions {
  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description =
          "An access log, 'time id size' lines, CSV or URLs; plain, gzip, xz or zstd. Repeatable, oldest first.")
  private List<Path> traces = new ArrayList<>();

  @Option(
      names = "--requests",
      paramLabel = "N",
      description =
          "Stop after this many. Default: the whole trace, or the plan's measured phases.")
  private @Nullable String requests;

  @Option(
      names = "--warmup-requests",
      paramLabel = "N",
      description =
          "Simulate this many first, uncounted. Default: none, or the plan's unmeasured start.")
  private @Nullable String warmUp;

  @Option(
      names = "--object-size",
      paramLabel = "SIZE",
      description = "The size of objects in a trace that records none. Default: 13KB.")
  private String objectSize = "13KB";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice. Default: 1, or the plan's.")
  private @Nullable String seed;

  Requests open(Routing routing) {
    if (traces.isEmpty()) {
      throw new InputException("give either a plan or --trace FILE.");
    }
    long skip = count("--warmup-requests", warmUp, 0, () -> 0);
    long limit = count("--requests", requests, 1, () -> Long.MAX_VALUE);
    long chosenSeed = seed == null ? 1 : parse("--seed", seed, Quantity::parseWhole);
    TraceSource source =
        traceSource(
            traces.stream()
                .<Supplier<TraceReader>>map(file -> () -> TraceReader.open(file))
                .toList(),
            routing);
    return new Requests(
        traces.stream().map(Path::toString).collect(Collectors.joining(", ")),
        source.format(),
        source,
        skip,
        limit,
        chosenSeed);
  }

  private TraceSource traceSource(List<Supplier<TraceReader>> readers, Routing routing) {
    return new TraceSource(readers, routing, parse("--object-size", objectSize, Size::parse));
  }

  private static long count(String flag, @Nullable String text, long least, LongSupplier fallback) {
    long count = text == null ? fallback.getAsLong() : parse(flag, text, Quantity::parseWhole);
    InputException.checkRange(flag, count, least, Long.MAX_VALUE);
    return count;
  }
}
