package dev.stampede.api.internal.saved;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.RunDirectory;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A file to make from saved results, such as their report. */
public record Export(Path file, Consumer<PrintWriter> content) {
  private static final Set<String> RECORDS =
      Set.of(
          RunDirectory.PLAN,
          RunDirectory.RESULT,
          RunDirectory.INTERVALS,
          RunDirectory.LATENCY,
          CampaignResult.FILE,
          SearchResult.FILE,
          SweepReport.FILE);

  /** One of the directory's own files will do for the directory. */
  public static Path directoryOf(Path source) {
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

  /** Refuses exports that would overwrite a result, or each other. */
  public static void check(List<Export> exports) {
    Set<Path> seen = new HashSet<>();
    for (Export export : exports) {
      Path file = export.file;
      if (isRecord(file)) {
        throw new InputException("results are kept under this name. Choose another.")
            .at(file.toString());
      } else if (!seen.add(file.toAbsolutePath().normalize())) {
        throw new InputException("two formats cannot go to one file.").at(file.toString());
      }
    }
  }

  /** Writes the file, and makes the directories above it. */
  public void write() {
    try {
      Path parent = file.getParent();
      if (parent != null && !Files.exists(parent)) {
        Files.createDirectories(parent);
      }
      try (PrintWriter out = new PrintWriter(Files.newOutputStream(file), false, UTF_8)) {
        content.accept(out);
        if (out.checkError()) {
          throw new IOException("the device took only part of it");
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot write the file: " + TextFile.reason(e) + ".")
          .at(file.toString());
    }
  }
}
