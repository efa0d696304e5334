package dev.stampede.cli.report;

import dev.stampede.api.internal.saved.Saved;
import dev.stampede.cli.simulate.SweepReport;
import dev.stampede.results.Json;
import dev.stampede.results.report.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A simulator's sweep on the disk. */
record SavedSweep(SweepReport result) implements Saved {
  static Optional<Saved> in(Path directory) {
    return Optional.of(directory.resolve(SweepReport.FILE))
        .filter(Files::exists)
        .map(
            file ->
                new SavedSweep(
                    Json.read(file, LARGEST_JSON, SweepReport.class, "a sweep's result")));
  }

  @Override
  public String html() {
    return Page.SWEEP.html(name(), result);
  }

  @Override
  public String name() {
    return result.input().name();
  }
}
