package dev.stampede.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line of a second JVM with the tests' classes. */
public final class Jvm {
  /**
   * As in Surefire's own argLine. These JVMs are short-lived, so starting is most of their work.
   */
  private static final List<String> QUICK_START =
      List.of(
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "-XX:+UnlockDiagnosticVMOptions",
          "-XX:-BytecodeVerificationRemote",
          "-Dstampede.warmup.longest=150ms",
          "-Dsun.reflect.inflationThreshold=100000");

  private Jvm() {}

  /** The caller may add the program's arguments to the list. */
  public static List<String> command(Class<?> main, List<String> options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(QUICK_START);
    // A full collection otherwise leaves megabytes of dead objects, which a class histogram counts.
    command.add("-XX:MarkSweepDeadRatio=0");
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }
}
