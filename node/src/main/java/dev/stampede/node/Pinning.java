package dev.stampede.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps threads on cores of their own. Java 17 has no call for that, so Linux's {@code taskset}
 * does it. The methods block.
 */
final class Pinning {
  private static final String ALLOWED = "Cpus_allowed_list:";

  private Pinning() {}

  /** The kernel's id of the calling thread. */
  static String ownThreadId() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/thread-self")).getFileName().toString();
    } catch (IOException e) {
      throw refusal("it needs Linux");
    }
  }

  /** Pins a thread to the nth of the cores that this process may use, going round. */
  static void pin(String threadId, int nth) {
    List<Integer> cores = cores(allowed());
    confine(threadId, cores.get(nth % cores.size()).toString());
  }

  static void unpin(String threadId) {
    confine(threadId, allowed());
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

  private static void confine(String threadId, String cores) {
    try {
      Process taskset =
          new ProcessBuilder("taskset", "-p", "-c", cores, threadId)
              .redirectErrorStream(true)
              .start();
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
