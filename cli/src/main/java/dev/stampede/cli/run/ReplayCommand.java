package dev.stampede.cli.run;

import dev.stampede.cli.load.HttpOptions;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.document.Content;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.trace.ReplaySurvey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stampede replay}. */
@Command(
    name = "replay",
    description = {
      "Send a trace's GET and HEAD requests to a cache, in order.",
      "Without --duration or --requests, each is sent exactly once."
    },
    footer = {
      "",
      "Examples:",
      "  stampede replay http://127.0.0.1:3128 --trace access.log.gz --rate 500/s --nodes 2",
      "  stampede replay 'http://127.0.0.1:3128/bytes/{size}{path}' --trace cdn.trace"
    })
public final class ReplayCommand implements Callable<Integer> {
  private static final String SECTION = "workloads.0.replay.";

  @Parameters(
      paramLabel = "URL",
      description =
          "The cache. Each line's path is added, or replaces {path}; its size replaces {size}.")
  private String url = "";

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      required = true,
      description = "An access log, 'time id size' lines, CSV or URLs; plain, gzip, xz or zstd.")
  private Path trace = Path.of("");

  @Option(
      names = "--embed",
      description = "Put the trace, of up to 16MB, in the plan, for nodes on other machines.")
  private boolean embed;

  @Option(
      names = "--forward",
      description = "Name the whole URL in each request, as a forward proxy expects.")
  private boolean forward;

  @Mixin private HttpOptions http = new HttpOptions();
  @Mixin private OneLineOptions oneLine = new OneLineOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    if (Files.exists(trace) && !Files.isRegularFile(trace)) {
      throw new InputException("a replay reads its trace more than once, so it must be a file.")
          .at(trace.toString());
    }
    ReplaySurvey survey = load.traces().of(trace);
    PlanBuilder builder =
        oneLine
            .builder("replay", "requests", Long.toString(survey.requests()))
            .set(SECTION + "url", url, "URL")
            .set(
                SECTION + (embed ? "trace" : "file"),
                embed ? Content.ofFile(trace) : trace.toString(),
                "--trace")
            .set(SECTION + "forward", forward, "--forward");
    http.fill(builder, SECTION);
    return load.run(builder);
  }
}
