package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.trace.TraceLayout;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which field of a trace is what. */
public final class TraceOptions {
  @Option(
      names = "--log-format",
      paramLabel = "TEXT",
      description = "The nginx or Apache format string that wrote the log. Default: detected.")
  private @Nullable String logFormat;

  @Option(
      names = "--columns",
      paramLabel = "FIELD=COLUMN,...",
      description =
          "The trace's columns by number or name, such as key=5,size=4,time=2. Default: detected.")
  private @Nullable String columns;

  public boolean given() {
    return logFormat != null || columns != null;
  }

  public TraceLayout layout() {
    try {
      return new TraceLayout(logFormat, columns);
    } catch (InputException e) {
      throw e.at(columns == null ? "--log-format" : "--columns");
    }
  }

  /** Sets the fields of a section, whose path ends in a dot, that has a layout inline. */
  public void fill(PlanBuilder builder, String section) {
    builder
        .set(section + "log_format", logFormat, "--log-format")
        .set(section + "columns", columns, "--columns");
  }
}
