package dev.stampede.cli.polygraph;

import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.LocalHosts;
import dev.stampede.polygraph.pgl.PglWorkload;
import dev.stampede.units.Endpoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that give {@code polyclt} and {@code polysrv} a workload in PGL. */
final class ConfigOptions {
  private static final String CONFIG = "--config";

  @Option(
      names = CONFIG,
      paramLabel = "FILE",
      description = "Take the workload from this PGL file.")
  private @Nullable String file;

  @Option(
      names = "--cfg_dirs",
      paramLabel = "DIR",
      split = ",",
      description = "Where that file and its includes are, after the working directory.")
  private List<Path> directories = new ArrayList<>();

  @Option(
      names = "--fake_hosts",
      paramLabel = "IP",
      split = ",",
      description = "Start the agents at these addresses. Default: those of this host.")
  private List<String> fakeHosts = new ArrayList<>();

  /**
   * The workload, if one was named.
   *
   * @param displaced the command's options for what a PGL file says itself, between spaces
   */
  Optional<PglWorkload> read(CommandLine line, String displaced) {
    if (file == null) {
      refuse(line, "--cfg_dirs --fake_hosts", "this is for a PGL workload. Give --config too.");
      return Optional.empty();
    }
    refuse(line, displaced, "with --config, the workload file says this. Set it there.");
    return Optional.of(PglWorkload.read(file, directories, line.getErr()));
  }

  /** Which agents to start. When they run elsewhere, this host's own addresses say nothing. */
  Predicate<Endpoint> hosts(boolean elsewhere) {
    if (fakeHosts.isEmpty()) {
      return elsewhere ? address -> true : LocalHosts.scan();
    }
    try {
      return LocalHosts.of(fakeHosts);
    } catch (InputException e) {
      throw e.at("--fake_hosts");
    }
  }

  /** Lets options that know only a builder's first workload fill each one in turn. */
  static void eachWorkload(PlanBuilder builder, IntConsumer fill) {
    List<Tree> filled = new ArrayList<>();
    for (Tree workload : ((Tree.Items) builder.get("workloads").orElseThrow()).items()) {
      builder.set("workloads", List.of(workload), CONFIG);
      fill.accept(filled.size());
      filled.add(builder.get("workloads.0").orElseThrow());
    }
    builder.set("workloads", filled, CONFIG);
  }

  private static void refuse(CommandLine line, String options, String why) {
    for (String option : options.split(" ", -1)) {
      if (line.getParseResult().hasMatchedOption(option)) {
        throw new InputException(why).at(option);
      }
    }
  }
}
