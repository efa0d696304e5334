package dev.stampede.trace;

import dev.stampede.input.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The user's word on which field of a trace is what. With neither part, the reader finds out.
 *
 * @param logFormat an nginx or Apache format string
 * @param columns such as {@code key=5,size=4,time=2}
 */
public record TraceLayout(@Nullable String logFormat, @Nullable String columns) {
  public static final TraceLayout DETECTED = new TraceLayout(null, null);

  public TraceLayout {
    InputException.check(
        logFormat == null || columns == null, "columns", "give a log format or columns, not both.");
    if (logFormat != null) {
      FormatString.check(logFormat);
    } else if (columns != null) {
      ColumnChoice.parse(columns);
    }
  }
}
