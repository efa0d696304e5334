package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.TextFile;
import java.nio.file.Path;

/** The text of a workload's file, or of one that it includes. */
public record Source(Path file, String text) {
  private static final int LARGEST_FILE = 1 << 20;

  public static Source read(Path file) {
    return new Source(file, TextFile.read(file, LARGEST_FILE));
  }
}
