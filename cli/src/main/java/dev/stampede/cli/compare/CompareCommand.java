package dev.stampede.cli.compare;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.compare.ComparedResult;
import dev.stampede.api.internal.compare.Comparer;
import dev.stampede.api.internal.compare.Comparison;
import dev.stampede.api.internal.compare.Margins;
import dev.stampede.cli.console.FormatOptions;
import dev.stampede.results.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede compare}. */
@Command(
    name = "compare",
    description = "Compare two runs, campaigns or searches, and exit with 1 on a regression.",
    footer = {
      "",
      "By default throughput, p50 and p99 may worsen by 10%%, errors by 0.1 points and hit_ratio by 1.",
      "Where both sides have repeats, a change must also stand out from their noise.",
      "",
      "Examples:",
      "  stampede compare runs/last-week runs/today",
      "  stampede compare baseline.json runs/today --margin 5%% --margin p99=1ms --margin p50=none"
    })
public final class CompareCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "A",
      description = "The baseline: a saved directory, or its JSON file.")
  private Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "B", description = "What to judge against it.")
  private Path after = Path.of("");

  @Option(
      names = "--margin",
      paramLabel = "[MEASURE=]AMOUNT",
      description = "How much worse B may be, as in 5%%, 1ms, p99.9=20%% or p50=none. Repeatable.")
  private List<String> margins = new ArrayList<>();

  @Mixin private FormatOptions output = new FormatOptions();

  @Override
  public Integer call() {
    FormatOptions.Format format = output.format();
    Margins allowed = Margins.parse(margins);
    Comparison comparison =
        Comparer.compare(ComparedResult.read(before), ComparedResult.read(after), allowed);
    requireNonNull(command)
        .commandLine()
        .getOut()
        .print(
            switch (format) {
              case TABLE -> ComparisonText.tables(comparison);
              case CSV -> ComparisonText.csv(comparison);
              case JSON -> Json.pretty(comparison);
            });
    return comparison.verdict().exitCode();
  }
}
