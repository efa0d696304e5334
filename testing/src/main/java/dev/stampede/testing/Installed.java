package dev.stampede.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The real servers and tools that tests need. */
public final class Installed {
  private Installed() {}

  /** Finds a program. Without it the test is skipped, or fails when CI is true. */
  public static String program(String name) {
    Optional<Path> found =
        Stream.of((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":"))
            .map(directory -> Path.of(directory, name))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isEmpty()) {
      assertThat(System.getenv("CI"))
          .as("%s is not installed, and CI needs it", name)
          .isNotEqualTo("true");
      System.err.println("Skipping a test: " + name + " is not installed.");
      Assumptions.abort(name + " is not installed");
    }
    return found.orElseThrow().toString();
  }
}
