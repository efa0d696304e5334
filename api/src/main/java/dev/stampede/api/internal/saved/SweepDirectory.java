package dev.stampede.api.internal.saved;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.promotion.simulation.SweepReport;
import dev.stampede.results.Json;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Where {@code simulate --out} saves a sweep. */
public record SweepDirectory(Path path) {
  /** Refuses, before any work, a directory in which something would be overwritten. */
  public static SweepDirectory check(Path path) {
    DurableFiles.checkFree(path, List.of(SweepReport.FILE, Page.FILE));
    return new SweepDirectory(path);
  }

  /** Returns where the report is. */
  public Path save(SweepReport report) {
    Path page = path.resolve(Page.FILE);
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      DurableFiles.replace(page, Page.SWEEP.html(report.input().name(), report));
      DurableFiles.replace(path.resolve(SweepReport.FILE), Json.pretty(report));
      return page;
    } catch (IOException e) {
      throw new InputException("cannot save the sweep: " + TextFile.reason(e) + ".")
          .at(path.toString());
    }
  }
}
