package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.Jazzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Runs Jazzer in a JVM of its own, since it takes over the one that it runs in. Several targets
 * share the JVM, and an input's first byte picks one. It tries a fixed number of inputs from a
 * fixed seed, which {@code -Dfuzz.runs} and {@code -Dfuzz.seed} change.
 */
public final class Fuzzer {
  private static final List<FuzzTarget> TARGETS = new ArrayList<>();

  private Fuzzer() {}

  /**
   * Fails with Jazzer's finding, if it has one.
   *
   * @param covered the classes whose coverage guides it, as globs with colons between them
   */
  public static void run(
      Path directory, int runs, String covered, List<? extends FuzzTarget> targets)
      throws IOException, InterruptedException {
    List<String> command =
        Jvm.command(Jazzer.class, List.of("-Xmx512m", "-Dio.netty.leakDetection.level=disabled"));
    command.addAll(
        List.of(
            "--target_class=" + Fuzzer.class.getName(),
            targets.stream()
                .map(target -> target.getClass().getName())
                .collect(Collectors.joining(" ", "--target_args=", "")),
            "--instrumentation_includes=" + covered,
            "--custom_hook_includes=" + covered,
            "-seed=" + Integer.getInteger("fuzz.seed", 9),
            "-runs=" + Integer.getInteger("fuzz.runs", runs),
            "-timeout=120",
            corpus(directory, targets).toString()));
    Path log = directory.resolve("log");
    Process jazzer =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      int exit = jazzer.waitFor();
      String output = Files.readString(log, ISO_8859_1);
      String ending = output.substring(Math.max(0, output.length() - 12_000));
      Matcher done = Pattern.compile("Done \\d+ runs.*").matcher(ending);
      assertEquals(0, exit, ending);
      assertTrue(done.find(), ending);
      System.out.println("Jazzer on " + covered + ": " + done.group());
    } finally {
      jazzer.destroyForcibly();
    }
  }

  /** Jazzer calls this once, with the targets' classes. */
  public static void fuzzerInitialize(String[] classes) throws ReflectiveOperationException {
    for (String name : classes) {
      TARGETS.add(Class.forName(name).asSubclass(FuzzTarget.class).getConstructor().newInstance());
    }
  }

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length > 0) {
      TARGETS
          .get(Byte.toUnsignedInt(input[0]) % TARGETS.size())
          .check(Arrays.copyOfRange(input, 1, input.length));
    }
  }

  private static Path corpus(Path directory, List<? extends FuzzTarget> targets)
      throws IOException {
    Path corpus = Files.createDirectory(directory.resolve("corpus"));
    for (int target = 0; target < targets.size(); target++) {
      List<String> samples = targets.get(target).samples();
      for (int i = 0; i < samples.size(); i++) {
        Files.writeString(
            corpus.resolve(target + "-" + i), (char) target + samples.get(i), ISO_8859_1);
      }
    }
    return corpus;
  }
}
