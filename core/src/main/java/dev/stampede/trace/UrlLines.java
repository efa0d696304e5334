package dev.stampede.trace;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One URL or path on each line. */
record UrlLines() implements LineFormat {
  @Override
  public String label() {
    return "URL list";
  }

  @Override
  public @Nullable TraceRequest parse(String line) {
    boolean url =
        line.indexOf(' ') < 0 && line.indexOf('\t') < 0 && RequestUrl.parse(line).isPresent();
    return url ? new TraceRequest("GET", line, 200, OptionalLong.empty()) : null;
  }
}
