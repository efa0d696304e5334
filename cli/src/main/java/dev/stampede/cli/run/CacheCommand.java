package dev.stampede.cli.run;

import dev.stampede.cli.load.HttpOptions;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.load.OneLineOptions;
import dev.stampede.cli.serve.OriginFlags;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code stampede cache}. */
@Command(
    name = "cache",
    description = {
      "Benchmark an HTTP cache, with Stampede as its clients and its origin.",
      "Point the cache at --origin first. Without --warmup, it is warmed until its hit ratio is"
          + " level, for at most 5min. --warmup 0 measures from cold."
    },
    footer = {
      "",
      "Examples:",
      "  stampede cache http://127.0.0.1:6081 --origin 127.0.0.1:8080 --rate 5k/s",
      "  stampede cache http://127.0.0.1:6081 --origin 127.0.0.1:8080 --preset video --ttl 1h",
      "  stampede cache http://127.0.0.1:3128 --origin 127.0.0.1:8080 --threshold 'offload > 60%%'"
    })
public final class CacheCommand implements Callable<Integer> {
  private static final String PLACE = "stampede cache";
  private static final String SECTION = "workloads.0.cache.";

  private static final Map<String, Object> PROBE = Map.of("name", "probe", "preload", true);
  private static final Map<String, Object> WARMUP =
      Map.of("name", "warmup", "until", "hit_ratio level", "duration", "5min", "measured", false);

  @Parameters(paramLabel = "URL", description = "The cache: a reverse or a forward proxy.")
  private String url = "";

  @Option(
      names = "--origin",
      paramLabel = "ADDR",
      split = ",",
      required = true,
      description = "Where Stampede serves the origin during the run: the cache's backend.")
  private List<String> origins = new ArrayList<>();

  @Option(
      names = "--forward-to",
      paramLabel = "ADDR",
      description =
          "Name the origin by this address in each request, as a forward proxy expects. Squid is recognised without it.")
  private @Nullable String forwardTo;

  @Option(
      names = "--no-probe",
      description = "Skip the first request, which shows that the cache reaches the origin.")
  private boolean noProbe;

  @Mixin private CatalogueOptions catalogue = new CatalogueOptions();

  @Mixin private OriginFlags origin = new OriginFlags();

  @Option(
      names = "--accept-gzip",
      paramLabel = "RATIO",
      description = "The share of requests that accept gzip. Default: 80%% with --gzip, else 0.")
  private @Nullable String acceptGzip;

  @Mixin private HttpOptions http = new HttpOptions();

  @Mixin private OneLineOptions oneLine = new OneLineOptions();

  @Mixin private LoadOptions load = new LoadOptions();

  @Override
  public Integer call() {
    PlanBuilder builder =
        oneLine
            .builder("cache")
            .set("origin.listen", origins, "--origin")
            .set(SECTION + "url", url, "URL")
            .set(SECTION + "forward_to", forwardTo, "--forward-to")
            .set(SECTION + "probe", !noProbe, "--no-probe")
            .set(SECTION + "accept_gzip", origin.gzip() ? "80%" : null, "--gzip")
            .set(SECTION + "accept_gzip", acceptGzip, "--accept-gzip");
    catalogue.fill(builder, SECTION);
    http.fill(builder, SECTION);
    origin.fill(builder);
    return load.run(builder.set("phases", phases(builder), PLACE));
  }

  /** The probe and the usual warm-up, and then the phases that the flags give. */
  private List<Object> phases(PlanBuilder builder) {
    List<Object> phases = new ArrayList<>(noProbe ? List.of() : List.of(PROBE));
    if (oneLine.warmup() == null) {
      phases.add(WARMUP);
    }
    phases.addAll(((Tree.Items) builder.get("phases").orElseThrow()).items());
    return phases;
  }
}
