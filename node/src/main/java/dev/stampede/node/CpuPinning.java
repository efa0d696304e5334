package dev.stampede.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.stampede.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps threads on cores of their own. Java 17 has no call for that, so Linux's {@code taskset}
 * does it. The methods block.
 */
final class CpuPinning {
  private static final String ALLOWED = "Cpus_allowed_list:";
  private static final int MOST_TRIES = 5;

  private @Nullable String before;

  static boolean isSupported() {
    return Files.exists(Path.of("/proc/thread-self"));
  }

  /** The kernel's id of the calling thread. */
  static String ownThreadId() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/thread-self")).getFileName().toString();
    } catch (IOException e) {
      throw refusal("it needs Linux");
    }
  }

  /**
   * Pins threads to consecutive cores, from the nth that this process may use and going round. If
   * that leaves any, the process's other threads move there, so that the compiler and the reports
   * do not make these late.
   */
  void pin(List<String> threadIds, int nth) {
    pin(threadIds, nth, nth, threadIds.size());
  }

  private void pin(List<String> threadIds, int nth, int firstKept, int kept) {
    release();
    String all = allowed();
    List<Integer> cores = cores(all);
    List<Integer> taken =
        IntStream.range(0, kept).mapToObj(i -> cores.get((firstKept + i) % cores.size())).toList();
    String spare =
        cores.stream()
            .filter(core -> !taken.contains(core))
            .map(String::valueOf)
            .collect(joining(","));
    before = all;
    confineProcess(spare.isEmpty() ? all : spare);
    for (int i = 0; i < threadIds.size(); i++) {
      taskset("-pc", cores.get((nth + i) % cores.size()).toString(), threadIds.get(i));
    }
  }

  /**
   * Pins a node's loops if all the run's loops, which may share this machine, leave a core free.
   * The process's other threads then keep to the cores that are left. It does nothing where that
   * cannot be done.
   *
   * @param first which of the process's cores the run's first loop gets, going round
   * @param nth how many of the run's loops come before these
   */
  void pinIfSpare(List<String> threadIds, int first, int nth, int runLoops) {
    try {
      if (cores(allowed()).size() > runLoops) {
        pin(threadIds, first + nth, first, runLoops);
      }
    } catch (InputException unavailable) {
      // The loops only go without cores of their own.
      releaseIfPossible();
    }
  }

  void releaseIfPossible() {
    try {
      release();
    } catch (InputException unavailable) {
      before = null;
    }
  }

  /** Gives every thread the cores that the process had. */
  void release() {
    if (before != null) {
      confineProcess(before);
      before = null;
    }
  }

  /** It fails if a thread ends while it goes through them. */
  private static void confineProcess(String cores) {
    for (int tries = 1; ; tries++) {
      try {
        taskset("-apc", cores, String.valueOf(ProcessHandle.current().pid()));
        return;
      } catch (InputException e) {
        if (tries == MOST_TRIES) {
          throw e;
        }
      }
    }
  }

  /** Reads a list such as {@code 0-3,8}. */
  private static List<Integer> cores(String list) {
    return Stream.of(list.split(",", -1))
        .map(range -> range.split("-", -1))
        .flatMapToInt(
            ends ->
                IntStream.rangeClosed(
                    Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
        .boxed()
        .toList();
  }

  private static String allowed() {
    try (Stream<String> status = Files.lines(Path.of("/proc/self/status"))) {
      return status
          .filter(line -> line.startsWith(ALLOWED))
          .map(line -> line.substring(ALLOWED.length()).strip())
          .findFirst()
          .orElseThrow(() -> refusal("the kernel does not list this process's cores"));
    } catch (IOException e) {
      throw refusal("it needs Linux");
    }
  }

  private static void taskset(String flags, String cores, String id) {
    try {
      Process taskset =
          new ProcessBuilder("taskset", flags, cores, id).redirectErrorStream(true).start();
      String said = new String(taskset.getInputStream().readAllBytes(), UTF_8);
      if (taskset.onExit().join().exitValue() != 0) {
        throw refusal(said.strip().replace('\n', ' '));
      }
    } catch (IOException e) {
      throw refusal("it needs taskset, from util-linux, on the PATH");
    }
  }

  private static InputException refusal(String why) {
    return new InputException("pin does not work here: " + why + ". Leave it out.");
  }
}
