package dev.stampede.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.saved.Saved;
import dev.stampede.cli.simulate.SweepReport;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.export.IntervalsCsv;
import dev.stampede.results.export.JunitXml;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.results.store.SavedRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
  private static final Set<String> RECORDS =
      Set.of(
          RunDirectory.PLAN,
          RunDirectory.RESULT,
          RunDirectory.INTERVALS,
          RunDirectory.LATENCY,
          CampaignResult.FILE,
          SearchResult.FILE,
          SweepReport.FILE);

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

  private record Output(Path file, Consumer<PrintWriter> content) {}

  @Override
  public Integer call() {
    Path directory = directory();
    Saved saved = SavedSweep.in(directory).orElseGet(() -> Saved.in(directory));
    List<Output> outputs = new ArrayList<>();
    if (intervals != null) {
      SavedRun run = saved.intervals();
      outputs.add(
          new Output(
              intervals,
              out ->
                  IntervalsCsv.write(run, out::print).ifPresent(commandLine().getErr()::println)));
    }
    if (junit != null) {
      String xml = JunitXml.of(saved.name(), saved.runs());
      outputs.add(new Output(junit, out -> out.print(xml)));
    }
    if (html != null || outputs.isEmpty()) {
      String page = saved.html();
      outputs.add(
          new Output(
              requireNonNullElse(html, directory.resolve(Page.FILE)), out -> out.print(page)));
    }
    check(outputs.stream().map(Output::file).toList());
    boolean piped = outputs.stream().anyMatch(output -> output.file.equals(STANDARD_OUTPUT));
    for (Output output : outputs) {
      if (output.file.equals(STANDARD_OUTPUT)) {
        output.content.accept(commandLine().getOut());
      } else {
        write(output);
        (piped ? commandLine().getErr() : commandLine().getOut()).println("Wrote " + output.file);
      }
    }
    return 0;
  }

  /** One of the directory's own files will do for the directory. */
  private Path directory() {
    if (!Files.isRegularFile(source)) {
      return source;
    } else if (isRecord(source) || source.endsWith(Page.FILE)) {
      return requireNonNullElse(source.getParent(), Path.of("."));
    }
    throw new InputException("this is a file. Name the directory in which the results were saved.")
        .at(source.toString());
  }

  private static boolean isRecord(Path file) {
    return RECORDS.contains(String.valueOf(file.getFileName()));
  }

  private static void check(List<Path> files) {
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (isRecord(file)) {
        throw new InputException("results are kept under this name. Choose another.")
            .at(file.toString());
      } else if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new InputException("two formats cannot go to one file.").at(file.toString());
      }
    }
  }

  private static void write(Output output) {
    try {
      Path parent = output.file.getParent();
      if (parent != null && !Files.exists(parent)) {
        Files.createDirectories(parent);
      }
      try (PrintWriter out = new PrintWriter(Files.newOutputStream(output.file), false, UTF_8)) {
        output.content.accept(out);
        if (out.checkError()) {
          throw new IOException("the device took only part of it");
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot write the file: " + TextFile.reason(e) + ".")
          .at(output.file.toString());
    }
  }

  private CommandLine commandLine() {
    return requireNonNull(command).commandLine();
  }
}
