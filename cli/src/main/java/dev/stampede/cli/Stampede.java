package dev.stampede.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.run.ApiUnreachableException;
import dev.stampede.api.internal.run.PluginCheck;
import dev.stampede.cli.campaign.CampaignCommand;
import dev.stampede.cli.cluster.CertsCommand;
import dev.stampede.cli.cluster.CoordinatorCommand;
import dev.stampede.cli.cluster.NodeCommand;
import dev.stampede.cli.cluster.RateCommand;
import dev.stampede.cli.cluster.StatusCommand;
import dev.stampede.cli.cluster.StopCommand;
import dev.stampede.cli.compare.CompareCommand;
import dev.stampede.cli.load.LoadOptions;
import dev.stampede.cli.memaslap.MemaslapCommand;
import dev.stampede.cli.polygraph.MonitorCommand;
import dev.stampede.cli.polygraph.PolycltCommand;
import dev.stampede.cli.polygraph.PolysrvCommand;
import dev.stampede.cli.report.ReportCommand;
import dev.stampede.cli.run.CacheCommand;
import dev.stampede.cli.run.CheckCommand;
import dev.stampede.cli.run.DemoCommand;
import dev.stampede.cli.run.HttpCommand;
import dev.stampede.cli.run.MemcachedCommand;
import dev.stampede.cli.run.RedisCommand;
import dev.stampede.cli.run.ReplayCommand;
import dev.stampede.cli.run.RunCommand;
import dev.stampede.cli.run.TrainCommand;
import dev.stampede.cli.schema.SchemaCommand;
import dev.stampede.cli.search.SearchCommand;
import dev.stampede.cli.serve.ServeCommand;
import dev.stampede.cli.simulate.SimulateCommand;
import dev.stampede.cluster.Membership;
import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.results.Verdict;
import dev.stampede.units.Quantity;
import dev.stampede.units.Size;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    footer = {
      "",
      "Values are written alike in every command, and in plans:",
      "  TIME   250us, 5ms, 30s, 2min, 1h        RATE   500/s, 20k/s, 30/min",
      "  SIZE   512, 13KB, 1.5MB                 RATIO  0.55, 55%%",
      "  ADDR   127.0.0.1:8080, [::1]:8080",
      "  TIMES, SIZES, COUNTS   one value, or a distribution such as exp(5ms) or unif(1KB,4KB)",
      "",
      "Exit codes: 0 passed, 1 failed, 2 bad usage or input, 3 aborted, 4 invalid, 130 or 143 interrupted.",
      "",
      "Examples:",
      "  stampede demo",
      "  stampede http http://127.0.0.1:8080/ --rate 500/s --duration 30s --threshold 'p99 < 5ms'",
      "  stampede help memcached"
    },
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      HttpCommand.class,
      CacheCommand.class,
      ReplayCommand.class,
      MemcachedCommand.class,
      RedisCommand.class,
      MemaslapCommand.class,
      PolycltCommand.class,
      PolysrvCommand.class,
      MonitorCommand.class,
      ServeCommand.class,
      CampaignCommand.class,
      SearchCommand.class,
      CompareCommand.class,
      CoordinatorCommand.class,
      NodeCommand.class,
      StatusCommand.class,
      StopCommand.class,
      RateCommand.class,
      CertsCommand.class,
      CheckCommand.class,
      SchemaCommand.class,
      ReportCommand.class,
      SimulateCommand.class,
      TrainCommand.class,
    })
public final class Stampede extends TopLevel {
  /** The exit code for bad usage or input: nothing was sent. */
  public static final int BAD_INPUT = 2;

  private Stampede() {}

  public static void main(String[] arguments) {
    // For libraries that format or fold case in the default locale.
    Locale.setDefault(Locale.ROOT);
    // Netty turns Unsafe off from Java 25 unless told, and Stampede's own io_uring ring needs it.
    System.getProperties().putIfAbsent("io.netty.noUnsafe", "false");
    if (subcommand(arguments).filter(Stampede::makesLoad).isPresent()) {
      // Only a guess, before the flags are read. A wrong one costs an idle actor system.
      if (Stream.of(arguments).anyMatch(word -> word.matches("--(nodes|coordinator)(=.*)?"))) {
        Membership.preload();
      } else {
        Membership.preloadAlone();
      }
    }
    System.exit(run(arguments, writer(System.out), writer(System.err)));
  }

  /**
   * Runs a command, and returns its exit code. Results go to {@code out}; progress and diagnostics
   * to {@code err}.
   */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    String[] words = withHelpAsFlag(arguments);
    CommandLine command =
        parser(words)
            .setOut(out)
            .setErr(err)
            .setParameterExceptionHandler(UsageErrors::report)
            .setExecutionExceptionHandler((fault, failed, parsed) -> onFault(fault, err));
    try {
      Stream.of(arguments).forEach(LookAlikeCharacters::checkArgument);
      PluginCheck.run();
      return command.execute(words);
    } catch (InputException pasted) {
      return onFault(pasted, err);
    } catch (OutOfMemoryError e) {
      err.println(
          "Stampede ran out of its "
              + Size.rounded((double) Runtime.getRuntime().maxMemory())
              + " of memory. Raise -Xmx in STAMPEDE_JAVA_OPTS.");
      return Verdict.ABORTED.exitCode();
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** What reads these arguments. With none, it knows every command. */
  public static CommandLine parser(String... arguments) {
    return commandLine(arguments)
        .setExpandAtFiles(false)
        .registerConverter(int.class, Scalars::parseInt)
        .registerConverter(Integer.class, Scalars::parseInt)
        .registerConverter(long.class, Quantity::parseWhole)
        .registerConverter(Long.class, Quantity::parseWhole);
  }

  /** {@code help serve proxy} means {@code serve proxy --help}. */
  private static String[] withHelpAsFlag(String[] arguments) {
    return arguments.length > 0 && arguments[0].equals("help")
        ? Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new)
        : arguments;
  }

  /**
   * Only the command that is asked for, since reading every command's flags would slow each start.
   */
  private static CommandLine commandLine(String[] arguments) {
    return subcommand(arguments)
        .map(type -> new CommandLine(new TopLevel()).addSubcommand(type))
        .orElseGet(() -> new CommandLine(new Stampede()));
  }

  private static Optional<Class<?>> subcommand(String[] arguments) {
    return Stream.of(Stampede.class.getAnnotation(Command.class).subcommands())
        .filter(
            type ->
                arguments.length > 0
                    && type.getAnnotation(Command.class).name().equals(arguments[0]))
        .findFirst();
  }

  private static boolean makesLoad(Class<?> command) {
    return Stream.of(command.getDeclaredFields())
        .anyMatch(field -> field.getType() == LoadOptions.class);
  }

  private static int onFault(Exception fault, PrintWriter err) {
    if (fault instanceof InputException) {
      err.println(fault.getMessage());
      return BAD_INPUT;
    } else if (fault instanceof ApiUnreachableException) {
      err.println(fault.getMessage());
      return Verdict.ABORTED.exitCode();
    }
    err.println("Stampede hit an internal fault. Please report it with the trace below.");
    fault.printStackTrace(err);
    return Verdict.ABORTED.exitCode();
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, UTF_8);
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "stampede "
            + requireNonNullElse(
                Stampede.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
