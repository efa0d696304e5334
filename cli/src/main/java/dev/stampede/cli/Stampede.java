package dev.stampede.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.cli.campaign.CampaignCommand;
import dev.stampede.cli.cluster.CertsCommand;
import dev.stampede.cli.cluster.CoordinatorCommand;
import dev.stampede.cli.cluster.NodeCommand;
import dev.stampede.cli.cluster.RateCommand;
import dev.stampede.cli.cluster.StatusCommand;
import dev.stampede.cli.cluster.StopCommand;
import dev.stampede.cli.compare.CompareCommand;
import dev.stampede.cli.memaslap.MemaslapCommand;
import dev.stampede.cli.polygraph.MonitorCommand;
import dev.stampede.cli.polygraph.PolycltCommand;
import dev.stampede.cli.polygraph.PolysrvCommand;
import dev.stampede.cli.remote.Unreachable;
import dev.stampede.cli.report.ReportCommand;
import dev.stampede.cli.run.CheckCommand;
import dev.stampede.cli.run.DemoCommand;
import dev.stampede.cli.run.HttpCommand;
import dev.stampede.cli.run.MemcachedCommand;
import dev.stampede.cli.run.ReplayCommand;
import dev.stampede.cli.run.RunCommand;
import dev.stampede.cli.run.TrainCommand;
import dev.stampede.cli.search.SearchCommand;
import dev.stampede.cli.serve.ServeCommand;
import dev.stampede.cli.simulate.SimulateCommand;
import dev.stampede.coordinator.result.Verdict;
import dev.stampede.input.InputException;
import dev.stampede.input.Pasted;
import dev.stampede.units.Size;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. */
@Command(
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      HttpCommand.class,
      ReplayCommand.class,
      MemcachedCommand.class,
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
    System.exit(run(arguments, writer(System.out), writer(System.err)));
  }

  /**
   * Runs a command, and returns its exit code. Results go to {@code out}; progress and diagnostics
   * to {@code err}.
   */
  public static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    CommandLine command =
        commandLine(arguments)
            .setExpandAtFiles(false)
            .setOut(out)
            .setErr(err)
            .setParameterExceptionHandler(Stampede::onBadUsage)
            .setExecutionExceptionHandler((fault, failed, parsed) -> onFault(fault, err));
    try {
      Stream.of(arguments).forEach(Pasted::checkArgument);
      return command.execute(arguments);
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

  /**
   * Only the command that is asked for, since reading every command's flags would slow each start.
   */
  private static CommandLine commandLine(String[] arguments) {
    return Stream.of(Stampede.class.getAnnotation(Command.class).subcommands())
        .filter(
            type ->
                arguments.length > 0
                    && type.getAnnotation(Command.class).name().equals(arguments[0]))
        .findFirst()
        .map(type -> new CommandLine(new TopLevel()).addSubcommand(type))
        .orElseGet(() -> new CommandLine(new Stampede()));
  }

  private static int onBadUsage(ParameterException problem, String[] arguments) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    if (problem.getMessage() != null
        && problem.getMessage().startsWith("Missing required subcommand")) {
      command.usage(err);
      return BAD_INPUT;
    }
    err.println(problem.getMessage() + Pasted.hint(String.valueOf(problem.getMessage())));
    if (!UnmatchedArgumentException.printSuggestions(problem, err)) {
      err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    }
    return BAD_INPUT;
  }

  private static int onFault(Exception fault, PrintWriter err) {
    if (fault instanceof InputException) {
      err.println(fault.getMessage());
      return BAD_INPUT;
    } else if (fault instanceof Unreachable) {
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
