package dev.stampede.cli.search;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.files.PlanFile;
import dev.stampede.api.internal.files.TraceSurveys;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.api.internal.search.Search;
import dev.stampede.api.internal.search.SearchCsv;
import dev.stampede.api.internal.search.SearchSettings;
import dev.stampede.cli.console.FormatOptions;
import dev.stampede.cli.console.StatusLine;
import dev.stampede.cli.load.Interruption;
import dev.stampede.cli.load.PlanOptions;
import dev.stampede.cli.load.RunnerOptions;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.YamlWriter;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.results.Json;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Verdict;
import dev.stampede.results.store.DurableFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede search}. */
@Command(
    name = "search",
    description = "Find the highest rate at which a plan holds its thresholds.",
    footer = {
      "",
      "A rate holds when its run passes and the throughput keeps up with it. The exit code is 0 for a",
      "confirmed rate, 1 for none, and 4 when the generator was the limit.",
      "",
      "Examples:",
      "  stampede search plan.yaml --threshold 'p99 < 5ms'",
      "  stampede search plan.yaml --start-rate 10k/s --max-rate 200k/s --duration 20s --nodes 2"
    })
public final class SearchCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "PLAN", description = "The plan's file.")
  private Path file = Path.of("");

  @Option(
      names = "--start-rate",
      paramLabel = "RATE",
      description = "The first rate. Default: the plan's, or 100/s.")
  private @Nullable String startRate;

  @Option(
      names = "--min-rate",
      paramLabel = "RATE",
      description = "Give up below this. Default: 20 requests a trial.")
  private @Nullable String minRate;

  @Option(names = "--max-rate", paramLabel = "RATE", description = "Never send more than this.")
  private @Nullable String maxRate;

  @Option(
      names = "--precision",
      paramLabel = "RATIO",
      description = "How close to the limit the answer must be. Default: 2%%.")
  private @Nullable String precision;

  @Option(
      names = "--tries",
      paramLabel = "N",
      description = "How often a rate must miss before that is believed. Default: 2.")
  private @Nullable String tries;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long each trial measures. Default: as in the plan.")
  private @Nullable String duration;

  @Option(
      names = "--confirm-duration",
      paramLabel = "TIME",
      description = "How long the confirmation measures. Default: three trials.")
  private @Nullable String confirmDuration;

  @Option(
      names = "--cool-down",
      paramLabel = "TIME",
      description = "The idle time between trials. Default: 1s.")
  private @Nullable String coolDown;

  @Mixin private RunnerOptions where = new RunnerOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Save the search in this directory. Default: a new one under runs/.")
  private @Nullable Path out;

  @Mixin private PlanOptions fields = new PlanOptions();
  @Mixin private FormatOptions output = new FormatOptions();

  @Option(names = "--print-plan", description = "Print the first trial's plan, and send nothing.")
  private boolean printPlan;

  @Override
  public Integer call() {
    CommandLine streams = requireNonNull(command).commandLine();
    FormatOptions.Format format = output.format();
    where.check();
    SearchSettings settings = settings();
    Search search = Search.of(fields.fill(PlanFile.read(file)), settings);
    Plan first = search.firstPlan();
    if (printPlan) {
      streams.getOut().print(YamlWriter.write(first));
      return 0;
    }
    new TraceSurveys().warn(first, streams.getErr()::println);
    Path directory = DurableFiles.outOrNew(out, first.name());
    search.saveIn(directory);
    StatusLine status = new StatusLine(streams.getErr());
    try (Interruption interruption = new Interruption();
        PlanRunner runner = where.open()) {
      interruption.onSignal(runner::interrupt);
      SearchResult result = search.run(runner, new SearchProgress(status));
      status.clear();
      streams
          .getOut()
          .print(
              switch (format) {
                case TABLE -> SearchText.table(result) + "Saved in " + directory + "\n";
                case CSV -> SearchCsv.of(result);
                case JSON -> Json.pretty(result);
              });
      streams.getOut().flush();
      return result.verdict().exitCode();
    } catch (IOException e) {
      status.keep(directory + ": cannot save the search: " + TextFile.reason(e) + ".");
      return Verdict.ABORTED.exitCode();
    }
  }

  private SearchSettings settings() {
    return PlanBuilder.empty("stampede search")
        .set("start_rate", startRate, "--start-rate")
        .set("min_rate", minRate, "--min-rate")
        .set("max_rate", maxRate, "--max-rate")
        .set("precision", precision, "--precision")
        .set("tries", tries, "--tries")
        .set("duration", duration, "--duration")
        .set("confirm_duration", confirmDuration, "--confirm-duration")
        .set("cool_down", coolDown, "--cool-down")
        .bind(SearchSettings.class);
  }
}
