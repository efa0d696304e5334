package dev.stampede.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.saved.Export;
import dev.stampede.api.internal.saved.SavedOutput;
import dev.stampede.results.export.IntervalsCsv;
import dev.stampede.results.export.JunitXml;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.SavedRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code stampede report}. */
@Command(
    name = "report",
    description = {
      "Rebuild the report of a run, campaign, search or sweep, or export its figures.",
      "With no option it writes report.html in the directory. A run that crashed, or is still going, is read to its last interval. A FILE of - is standard output."
    },
    footer = {
      "",
      "Examples:",
      "  stampede report runs/20260301-120000-http",
      "  stampede report results --junit junit.xml --intervals intervals.csv"
    })
public final class ReportCommand implements Callable<Integer> {
  private static final Path STANDARD_OUTPUT = Path.of("-");
  @Spec private @Nullable CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "Where the results were saved.")
  private Path source = Path.of("");

  @Option(names = "--html", paramLabel = "FILE", description = "Write the report here.")
  private @Nullable Path html;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Write the verdict and thresholds as JUnit XML.")
  private @Nullable Path junit;

  @Option(
      names = "--intervals",
      paramLabel = "FILE",
      description = "Write the run's intervals as CSV.")
  private @Nullable Path intervals;

  @Override
  public Integer call() {
    Path directory = Export.directoryOf(source);
    SavedOutput saved = SavedOutput.in(directory);
    List<Export> outputs = new ArrayList<>();
    if (intervals != null) {
      SavedRun run = saved.intervals();
      outputs.add(
          new Export(
              intervals,
              out ->
                  IntervalsCsv.write(run, out::print).ifPresent(commandLine().getErr()::println)));
    }
    if (junit != null) {
      String xml = JunitXml.of(saved.name(), saved.runs());
      outputs.add(new Export(junit, out -> out.print(xml)));
    }
    if (html != null || outputs.isEmpty()) {
      String page = saved.html();
      outputs.add(
          new Export(
              requireNonNullElse(html, directory.resolve(Page.FILE)), out -> out.print(page)));
    }
    Export.check(outputs);
    boolean piped = outputs.stream().anyMatch(output -> output.file().equals(STANDARD_OUTPUT));
    for (Export output : outputs) {
      if (output.file().equals(STANDARD_OUTPUT)) {
        output.content().accept(commandLine().getOut());
      } else {
        output.write();
        (piped ? commandLine().getErr() : commandLine().getOut()).println("Wrote " + output.file());
      }
    }
    return 0;
  }

  private CommandLine commandLine() {
    return requireNonNull(command).commandLine();
  }
}
