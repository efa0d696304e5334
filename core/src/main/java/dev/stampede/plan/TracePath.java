package dev.stampede.plan;

import dev.stampede.document.Surroundings;
import java.nio.file.Path;

/** The absolute name of a file that each node reads for itself. */
public record TracePath(String name) {
  public static TracePath parse(String text) {
    return parse(text, Surroundings.NONE);
  }

  public static TracePath parse(String text, Surroundings surroundings) {
    return new TracePath(
        surroundings.saved()
            ? text
            : surroundings.file(text).toAbsolutePath().normalize().toString());
  }

  public Path path() {
    return Path.of(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
