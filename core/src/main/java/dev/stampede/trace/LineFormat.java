package dev.stampede.trace;

import org.jspecify.annotations.Nullable;

/** One way to write a request on a line. */
interface LineFormat {
  /** What users call it. */
  String label();

  /** The request on a line that has no outer blanks, or null when the line has another form. */
  @Nullable TraceRequest parse(String line);
}
