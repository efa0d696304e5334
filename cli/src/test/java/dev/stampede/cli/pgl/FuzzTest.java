package dev.stampede.cli.pgl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs Jazzer in a JVM of its own, since it takes over the one that it runs in. */
public class FuzzTest {
  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) {
    Workloads.mustBeHandled(new String(input, UTF_8));
  }

  @Test
  void jazzerFindsOnlyCleanErrors(@TempDir Path directory) throws Exception {
    Path corpus = Files.createDirectory(directory.resolve("corpus"));
    Files.writeString(corpus.resolve("rich"), Workloads.RICH);
    Files.writeString(corpus.resolve("small"), Workloads.AGENTS + "use(S, R);");
    Files.writeString(
        corpus.resolve("print"),
        "print(['h[1-2]:8-9': 5%, 1..3] ** 2, '2001/01/01 10:00', -2KB/sec);");
    Path log = directory.resolve("log");
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + FuzzTest.class.getName(),
                "--instrumentation_includes=dev.stampede.cli.pgl.**",
                "--custom_hook_includes=dev.stampede.cli.pgl.**",
                "-seed=9",
                "-max_total_time=" + Integer.getInteger("fuzz.seconds", 10),
                "-timeout=120",
                corpus.toString())
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      int exit = jazzer.waitFor();
      String output = new String(Files.readAllBytes(log), UTF_8);
      assertThat(exit).as(output.substring(Math.max(0, output.length() - 8_000))).isZero();
      assertThat(output).containsPattern("Done \\d+ runs");
    } finally {
      jazzer.destroyForcibly();
    }
  }
}
