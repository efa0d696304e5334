package dev.stampede.node;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/**
 * Stops HotSpot's C2, which can hold a core for most of a run's first seconds, when a light load
 * has no need of what it would still make. That cannot be undone, so it is only for a process that
 * makes one run.
 */
final class OptimizingCompiler {
  /**
   * The first match holds. Code that goes through every byte of a body stays with C2, since its
   * cost does not follow from the rate. The node limit also ends the tasks that are already queued.
   */
  private static final String DIRECTIVES =
      """
      [{match: ["*/wire/*.*", "*/codec/*.*", "com/sun/crypto/*.*", "java/nio/BufferMismatch.*",
                "jdk/internal/util/ArraysSupport.*"], c2: {Enable: true}},
       {match: "*.*", c2: {MaxNodeLimit: 1}}]
      """;

  private OptimizingCompiler() {}

  /** This blocks. In a JVM that cannot be told, the compiler only goes on. */
  static void stop() {
    try {
      Path file = Files.createTempFile("stampede-compiler", ".json");
      try {
        Files.writeString(file, DIRECTIVES);
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {file.toString()}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException | JMRuntimeException e) {
      // Its time then shows as own lag.
    }
  }
}
