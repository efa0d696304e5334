package dev.stampede.cli.cluster;

import dev.stampede.cli.fixture.Spawned;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What a JVM holds, as Linux and jcmd count it after a full collection.
 *
 * @param objects how many there are of each class
 */
record Footprint(int threads, int descriptors, long heapBytes, Map<String, Long> objects) {
  private static final Pattern ROW = Pattern.compile("(?m)^ *\\d+: +(\\d+) +(\\d+) +(\\S+)");

  static Footprint of(Spawned jvm, Path scratch) {
    long pid = jvm.handle().pid();
    // Before the collection, which would close what was merely forgotten.
    int descriptors = entries(pid, "fd");
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    try (Spawned histogram = Spawned.program(scratch, jcmd, pid, "GC.class_histogram")) {
      Map<String, Long> objects = new TreeMap<>();
      long bytes = 0;
      for (var row :
          ROW.matcher(histogram.awaitExit(scratch).expectExit(0).out()).results().toList()) {
        objects.merge(row.group(3), Long.parseLong(row.group(1)), Long::sum);
        bytes += Long.parseLong(row.group(2));
      }
      return new Footprint(entries(pid, "task"), descriptors, bytes, objects);
    }
  }

  /** The classes that have at least so many more objects than they had. */
  Map<String, Long> grownSince(Footprint earlier, long least) {
    Map<String, Long> grown = new TreeMap<>(objects);
    grown.replaceAll((type, count) -> count - earlier.objects.getOrDefault(type, 0L));
    grown.values().removeIf(more -> more < least);
    return grown;
  }

  @Override
  public String toString() {
    return threads + " threads, " + descriptors + " descriptors, " + heapBytes / 1024 + " KB";
  }

  private static int entries(long pid, String directory) {
    return Path.of("/proc", Long.toString(pid), directory).toFile().list().length;
  }
}
