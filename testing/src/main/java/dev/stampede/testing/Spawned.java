package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A process that a test started, with its output in files. Closing it kills it and its children.
 */
public final class Spawned implements AutoCloseable {
  /** How long a test waits for anything on a busy machine. */
  public static final Duration PATIENCE = Duration.ofSeconds(90);

  private final Process process;
  private final Path out;
  private final Path err;

  private Spawned(Path directory, List<String> command) {
    try {
      out = Files.createTempFile(directory, "out", ".txt");
      err = Files.createTempFile(directory, "err", ".txt");
      process =
          new ProcessBuilder(command)
              .directory(directory.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts any program in a directory. */
  public static Spawned program(Path directory, Object... command) {
    return new Spawned(directory, Stream.of(command).map(String::valueOf).toList());
  }

  /** Sends a signal, named as for kill, to processes that this test started. */
  public static void signal(String name, Stream<ProcessHandle> processes) {
    String pids = processes.map(each -> Long.toString(each.pid())).collect(Collectors.joining(" "));
    try {
      assertThat(
              new ProcessBuilder("sh", "-c", "kill -" + name + " " + pids)
                  .start()
                  .onExit()
                  .join()
                  .exitValue())
          .isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void signal(String name) {
    signal(name, Stream.of(handle()));
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public String out() {
    return read(out);
  }

  public String err() {
    return read(err);
  }

  /** Waits until either stream matches a pattern, and returns the match. */
  public Matcher awaitOutput(String pattern) {
    Pattern compiled = Pattern.compile(pattern);
    await()
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .until(() -> !process.isAlive() || compiled.matcher(out() + err()).find());
    Matcher found = compiled.matcher(out() + err());
    assertThat(found.find()).as("%s in:%n%s%s", pattern, out(), err()).isTrue();
    return found;
  }

  /** Waits for the exit, and returns its code. */
  public int awaitExit() {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  /** Waits for the exit, and checks that its code is 0. */
  public void awaitSuccess() {
    int exit = awaitExit();
    assertThat(exit).as("the exit code, after:%n%s%n%s", err(), out()).isZero();
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
