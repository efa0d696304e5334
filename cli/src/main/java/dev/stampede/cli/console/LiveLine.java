package dev.stampede.cli.console;

import dev.stampede.coordinator.Viewer;
import dev.stampede.results.Figures;
import dev.stampede.results.Interval;
import dev.stampede.results.Measure;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Shows one of many runs as it goes: a line that is rewritten on a terminal, and nothing in a pipe.
 */
public record LiveLine(StatusLine status, Supplier<String> suffix) implements Viewer {
  @Override
  public void interval(Interval interval) {
    interval.sample().notes().forEach(status::keep);
    if (status.rewritable() && interval.seconds() > 0) {
      Map<String, Double> measures =
          Measure.allOf(Figures.of(interval.total(), interval.seconds()));
      status.show(
          String.format(
              Locale.ROOT,
              "  %.0fs: %s%s",
              Math.ceil(interval.elapsed()),
              MeasureText.brief(measures),
              suffix.get()));
    }
  }
}
