package dev.stampede.cli.run;

import dev.stampede.cli.load.HttpOptions;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.cli.load.SpeedOptions;
import dev.stampede.cli.load.TraceOptions;
import dev.stampede.document.Content;
import dev.stampede.document.PlanBuilder;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.input.InputException;
import dev.stampede.plan.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stampede replay}. */
@Command(
    name = "replay",
    description = {
      "Send a trace's requests to a cache, in order or at the log's own pace.",
      "Without --duration or --requests, each is sent exactly once."
    },
    footer = {
      "",
      "Examples:",
      "  stampede replay http://127.0.0.1:3128 --trace access.log.gz --rate 500/s --nodes 2",
      "  stampede replay http://127.0.0.1:3128 --trace access.log --speed 10x --methods all",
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
      description = "Put the trace, of up to 16MB, in the plan, which then needs no other file.")
  private boolean embed;

  @Option(
      names = "--forward",
      description = "Name the whole URL in each request, as a forward proxy expects.")
  private boolean forward;

  @Option(
      names = "--methods",
      paramLabel = "METHOD",
      split = ",",
      description =
          "Send these too, as in POST,PUT or all, with bodies of the logged size. A list with GET or HEAD in it is all that is sent.")
  private @Nullable List<String> methods;

  @Mixin private TraceOptions layout = new TraceOptions();
  @Mixin private SpeedOptions speed = new SpeedOptions();
  @Mixin private HttpOptions http = new HttpOptions();
  @Mixin private OneLineOptions oneLine = new OneLineOptions();
  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    if (Files.exists(trace) && !Files.isRegularFile(trace)) {
      throw new InputException("a replay reads its trace more than once, so it must be a file.")
          .at(trace.toString());
    }
    Traffic traffic = load.plan(builder(1)).workloads().get(0).traffic();
    return load.run(builder(load.traces().requests((ReplayTraffic) traffic)));
  }

  private PlanBuilder builder(long lines) {
    PlanBuilder builder =
        oneLine
            .builder("replay", "requests", Long.toString(lines))
            .set(SECTION + "url", url, "URL")
            .set(
                SECTION + (embed ? "trace" : "file"),
                embed ? Content.ofFile(trace) : trace.toString(),
                "--trace")
            .set(SECTION + "forward", forward, "--forward")
            .set(SECTION + "methods", methods, "--methods");
    layout.fill(builder, SECTION);
    speed.fill(builder, SECTION + "speed");
    http.fill(builder, SECTION);
    return builder;
  }
}
