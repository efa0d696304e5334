package dev.stampede.cli.simulate;

import static dev.stampede.cli.console.Flags.parse;
import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.saved.SweepDirectory;
import dev.stampede.cli.console.FormatOptions;
import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.promotion.policy.Eviction;
import dev.stampede.promotion.remap.Remap;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.promotion.simulation.Admission;
import dev.stampede.promotion.simulation.CacheShape;
import dev.stampede.promotion.simulation.CacheSizes;
import dev.stampede.promotion.simulation.Routing;
import dev.stampede.promotion.simulation.SimulationInput;
import dev.stampede.promotion.simulation.SimulationResult;
import dev.stampede.promotion.simulation.Sweep;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.results.Json;
import dev.stampede.units.Quantity;
import dev.stampede.units.Ratio;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code stampede simulate}. */
@Command(
    name = "simulate",
    description = {
      "Simulate a cache on a trace or a plan: hit ratio by size, and which cache_promote setting is best.",
      "Lists of values, as in --hits=2,3,10, are swept. With no policy flag and no range of sizes, a broad sweep is."
    },
    footer = {
      "",
      "Examples:",
      "  stampede simulate --trace access.log.gz --cache-size 10GB",
      "  stampede simulate --trace access.log --cache-size 64MB..64GB --default-ttl 1h",
      "  stampede simulate --trace access.log --policy=lru --hits=2,3,10 --buckets=1000,100000 --csv",
      "  stampede simulate plan.yaml --remap remap.config --requests 1000000"
    })
public final class SimulateCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private PolicyOptions policies = new PolicyOptions();

  @Option(
      names = "--remap",
      paramLabel = "FILE",
      description = "Map requests by this remap.config, and try its policies.")
  private @Nullable Path remapFile;

  @Option(
      names = "--cache-size",
      paramLabel = "SIZE",
      split = ",",
      defaultValue = "256MB",
      description =
          "The most that stored bodies add up to, or a range such as 64MB..64GB. Default: 256MB.")
  private List<String> cacheSizes = new ArrayList<>();

  @Option(
      names = "--eviction",
      paramLabel = "CHOICE",
      split = ",",
      defaultValue = "lru",
      description = "lru (the default) or fifo.")
  private List<String> evictions = new ArrayList<>();

  @Option(
      names = "--max-loss",
      paramLabel = "RATIO",
      description = "The points of hit ratio that a recommendation may give up. Default: 1%%.")
  private String maxLoss = "1%";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Settings simulated at once. Default: one a core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private FormatOptions output = new FormatOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also save sweep.json and report.html in this directory.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    FormatOptions.Format format = output.format();
    InputException.checkRange("--threads", threads, 1, 1_024);
    SweepDirectory directory = out == null ? null : SweepDirectory.check(out);
    Ratio loss = parse("--max-loss", maxLoss, SimulateCommand::points);
    Optional<Remap> remap =
        Optional.ofNullable(remapFile).map(file -> RemapReader.read(file, this::warn));
    List<CacheSizes> sizes =
        cacheSizes.stream().map(text -> parse("--cache-size", text, CacheSizes::parse)).toList();
    boolean range = sizes.stream().anyMatch(CacheSizes::isRange);
    List<Admission> admissions =
        range && remap.isEmpty() && policies.grid().isEmpty()
            ? List.of()
            : policies.grid().admissions(remap, this::warn);
    List<CacheShape> caches = caches(sizes, range && admissions.isEmpty());
    Routing routing = new Routing(remap);
    try (SimulationInput requests = input.open(routing)) {
      List<SimulationResult> outcomes =
          new Sweep(caches, admissions, requests.warmUp(), requests.limit(), requests.seed())
              .run(requests.source(), threads);
      requests.source().description().forEach(commandLine().getErr()::println);
      requests.source().warnings().forEach(this::warn);
      SweepReport report =
          SweepReport.of(
              requests.describe(routing, remapFile, outcomes.get(0), this::warn),
              outcomes,
              loss,
              remap);
      print(report, format, range);
      if (directory != null) {
        commandLine().getErr().println("Report in " + directory.save(report));
      }
    }
    return 0;
  }

  // A bare 1 could be one point or all of them.
  private static Ratio points(String text) {
    if (Quantity.split(text)
        .filter(loss -> loss.unit().isEmpty() && loss.number().doubleValue() >= 1)
        .isPresent()) {
      throw new InputException(
          "write points of hit ratio with a percent sign, as in " + text + "%.");
    }
    return Ratio.parse(text);
  }

  private List<CacheShape> caches(List<CacheSizes> sizes, boolean maySample) {
    List<CacheShape> caches = new ArrayList<>();
    for (Size size : sizes.stream().flatMap(each -> each.sizes().stream()).toList()) {
      for (String name : evictions) {
        Eviction eviction = parse("--eviction", name, text -> Scalars.choice(Eviction.class, text));
        caches.add(
            maySample
                ? new CacheShape(size, eviction, CacheSizes.MOST_OBJECTS)
                : new CacheShape(size, eviction));
      }
    }
    return caches.stream().distinct().toList();
  }

  private void print(SweepReport report, FormatOptions.Format format, boolean range) {
    String text =
        switch (format) {
          case TABLE -> SweepText.tables(report, range);
          case CSV -> SweepText.csv(report);
          case JSON -> Json.pretty(report);
        };
    commandLine().getOut().print(text);
  }

  private void warn(String warning) {
    commandLine().getErr().println("Warning: " + warning);
  }

  private CommandLine commandLine() {
    return requireNonNull(command).commandLine();
  }
}
