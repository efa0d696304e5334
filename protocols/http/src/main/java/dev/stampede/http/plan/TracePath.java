package dev.stampede.http.plan;

import dev.stampede.document.BindContext;
import java.nio.file.Path;

/** The absolute name of a file that each node reads for itself. */
public record TracePath(String name) {
  public static TracePath parse(String text) {
    return parse(text, BindContext.NONE);
  }

  public static TracePath parse(String text, BindContext context) {
    return new TracePath(
        context.saved() ? text : context.file(text).toAbsolutePath().normalize().toString());
  }

  public Path path() {
    return Path.of(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
