package dev.stampede.node;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The time that Linux denied this process the CPU, by the counters of its control group and of the
 * groups above it: a limit on any of them holds the process back. One thread at a time may call it.
 */
final class CpuThrottling {
  /** Microseconds in cgroup v2, and nanoseconds in v1. */
  private static final Pattern THROTTLED =
      Pattern.compile("(?m)^throttled_(usec|time) (\\d{1,18})$");

  /** The mount's root within its hierarchy, its mount point, its type and its options. */
  private static final Pattern MOUNT =
      Pattern.compile("\\S+ \\S+ \\S+ (\\S+) (\\S+) .* - (cgroup2?) \\S+ (\\S+)");

  private static final Pattern ESCAPE = Pattern.compile("\\\\([0-7]{3})");

  private final Path root;
  private final byte[] buffer = new byte[4_096];
  private List<Path> files = List.of();
  private Map<Path, Double> last = Map.of();

  /**
   * @param root where {@code proc} and {@code sys} are
   */
  CpuThrottling(Path root) {
    this.root = root;
  }

  /** Finds the process's groups, and leaves out all that was lost until now. */
  void restart() {
    try {
      files = statFiles();
    } catch (InvalidPathException e) {
      // A name beyond ASCII, in a JVM whose locale cannot spell it.
      files = List.of();
    }
    last = read();
  }

  /**
   * The seconds lost since the last call, or null where no group can be read. Groups may be
   * throttled at the same time, so this is the largest of their figures and not the sum.
   */
  @Nullable Double secondsSinceLast() {
    Map<Path, Double> before = last;
    last = read();
    return last.keySet().stream()
        .filter(before::containsKey)
        .map(file -> Math.max(0, last.getOrDefault(file, 0.0) - before.getOrDefault(file, 0.0)))
        .max(Double::compare)
        .orElse(null);
  }

  private Map<Path, Double> read() {
    Map<Path, Double> seconds = new HashMap<>();
    for (Path file : files) {
      // Read each second, so without the buffers of Files.readString.
      try (InputStream in = Files.newInputStream(file)) {
        seconds.put(
            file,
            seconds(new String(buffer, 0, in.readNBytes(buffer, 0, buffer.length), US_ASCII)));
      } catch (IOException e) {
        seconds.remove(file);
      }
    }
    return seconds;
  }

  /** A group without the CPU controller has no such line, and no limit either. */
  private static double seconds(String stat) {
    Matcher found = THROTTLED.matcher(stat);
    return found.find()
        ? Long.parseLong(found.group(2)) / (found.group(1).equals("usec") ? 1e6 : 1e9)
        : 0;
  }

  private List<Path> statFiles() {
    List<String[]> groups =
        lines("proc/self/cgroup").stream()
            .map(line -> line.split(":", 3))
            .filter(fields -> fields.length == 3)
            .toList();
    // Where both versions are mounted, the CPU controller is in only one of them.
    Optional<String[]> v1 = groups.stream().filter(fields -> hasCpu(fields[1])).findFirst();
    return v1.or(() -> groups.stream().filter(fields -> fields[1].isEmpty()).findFirst())
        .map(fields -> statFiles(fields[2], v1.isPresent()))
        .orElse(List.of());
  }

  private List<Path> statFiles(String group, boolean v1) {
    for (String line : lines("proc/self/mountinfo")) {
      Matcher mount = MOUNT.matcher(line);
      if (mount.matches() && (v1 ? hasCpu(mount.group(4)) : mount.group(3).equals("cgroup2"))) {
        // A container may see only its own part of the hierarchy.
        Path visible = Path.of(unescaped(mount.group(1)));
        Path top = root.resolve(unescaped(mount.group(2)).substring(1));
        if (Path.of(group).startsWith(visible)) {
          return upTo(top, top.resolve(visible.relativize(Path.of(group))));
        }
      }
    }
    return List.of();
  }

  private static List<Path> upTo(Path top, Path own) {
    List<Path> files = new ArrayList<>();
    if (Files.isReadable(own.resolve("cpu.stat"))) {
      // From Linux 6.6, this also counts throttling by groups that a container cannot see.
      files.add(own.resolve("cpu.stat.local"));
      for (Path group = own; group != null && group.startsWith(top); group = group.getParent()) {
        files.add(group.resolve("cpu.stat"));
      }
    }
    return files.stream().filter(Files::isReadable).toList();
  }

  private static boolean hasCpu(String controllers) {
    return List.of(controllers.split(",", -1)).contains("cpu");
  }

  /** The kernel writes a space or a backslash in a mount's paths as three octal digits. */
  private static String unescaped(String path) {
    return ESCAPE
        .matcher(path)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 8))));
  }

  private List<String> lines(String file) {
    return text(root.resolve(file)).orElse("").lines().toList();
  }

  private static Optional<String> text(Path file) {
    try {
      return Optional.of(Files.readString(file));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
