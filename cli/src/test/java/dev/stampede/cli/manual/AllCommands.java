package dev.stampede.cli.manual;

import static java.util.Map.entry;

import dev.stampede.cli.Stampede;
import dev.stampede.random.CountDistribution;
import dev.stampede.random.SizeDistribution;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Quantity;
import dev.stampede.units.Rate;
import dev.stampede.units.Ratio;
import dev.stampede.units.Size;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The commands, as picocli knows them. */
final class AllCommands {
  /** The labels that stand for a unit, and what reads each. */
  static final Map<String, Function<String, Object>> UNITS =
      Map.ofEntries(
          entry("N", Quantity::parseWhole),
          entry("PORT", Quantity::parseWhole),
          entry("NUMBER", Quantity::parseNumber),
          entry("TIME", Durations::parse),
          entry("SIZE", Size::parse),
          entry("RATE", Rate::parse),
          entry("RATIO", Ratio::parse),
          entry("ADDR", text -> Endpoint.parse(text, 0)),
          entry("TIMES", TimeDistribution::parse),
          entry("SIZES", SizeDistribution::parse),
          entry("COUNTS", CountDistribution::parse));

  private static final Set<String> BORROWED = Set.of("memaslap", "polyclt", "polysrv");
  private static final List<CommandSpec> ALL = withChildren(Stampede.parser()).toList();

  private AllCommands() {}

  /** Every command that the help lists, and {@code stampede} itself. */
  static List<CommandSpec> all() {
    return ALL;
  }

  /** Whether its flags are Stampede's own, and not another tool's. */
  static boolean isNative(CommandSpec command) {
    return !BORROWED.contains(command.name());
  }

  /** The words that choose it, such as {@code serve proxy}. */
  static List<String> path(CommandSpec command) {
    return Stream.of(command.qualifiedName().split(" ", -1)).skip(1).toList();
  }

  private static Stream<CommandSpec> withChildren(CommandLine command) {
    return Stream.concat(
            Stream.of(command.getCommandSpec()),
            command.getSubcommands().values().stream().flatMap(AllCommands::withChildren))
        .filter(each -> !each.usageMessage().hidden());
  }
}
