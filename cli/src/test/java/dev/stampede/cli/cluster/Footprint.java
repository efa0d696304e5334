package dev.stampede.cli.cluster;

import dev.stampede.cli.fixture.Run;
import dev.stampede.testing.Spawned;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What a JVM holds, as Linux and jcmd count it after a full collection.
 *
 * @param threads their names, which Linux cuts to 15 characters
 * @param objects how many there are of each class
 */
record Footprint(List<String> threads, int descriptors, long heapBytes, Map<String, Long> objects) {
  private static final Pattern ROW = Pattern.compile("(?m)^ *\\d+: +(\\d+) +(\\d+) +(\\S+)");

  static Footprint of(Spawned jvm, Path scratch) {
    long pid = jvm.handle().pid();
    // Before the collection, which would close what was merely forgotten.
    int descriptors = entries(pid, "fd").size();
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    try (Spawned histogram = Spawned.program(scratch, jcmd, pid, "GC.class_histogram")) {
      Map<String, Long> objects = new TreeMap<>();
      long bytes = 0;
      for (var row :
          ROW.matcher(Run.of(histogram, scratch).expectExit(0).out()).results().toList()) {
        objects.merge(row.group(3), Long.parseLong(row.group(1)), Long::sum);
        bytes += Long.parseLong(row.group(2));
      }
      return new Footprint(
          entries(pid, "task").stream().map(Footprint::name).toList(), descriptors, bytes, objects);
    }
  }

  /** The threads outside Akka's pools, which fill up to their fixed sizes over the first runs. */
  long unpooledThreads() {
    return threads.stream().filter(name -> !name.startsWith("stampede-akka")).count();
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
    return threads.size()
        + " threads, "
        + descriptors
        + " descriptors, "
        + heapBytes / 1024
        + " KB";
  }

  private static List<File> entries(long pid, String directory) {
    return List.of(new File("/proc/" + pid, directory).listFiles());
  }

  private static String name(File thread) {
    try {
      return Files.readString(thread.toPath().resolve("comm")).strip();
    } catch (IOException e) {
      return "ended";
    }
  }
}
