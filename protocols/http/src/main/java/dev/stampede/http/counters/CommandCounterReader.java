package dev.stampede.http.counters;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.counters.CounterConnection;
import dev.stampede.counters.CounterValues;
import dev.stampede.plan.ShellCommand;
import dev.stampede.units.Durations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Reads a page of counters from a command's output, limited in time and in bytes. */
record CommandCounterReader(ShellCommand command, Duration limit) implements PageReader {
  private static final int LONGEST_COMPLAINT = 300;

  @Override
  public CounterValues read() throws IOException {
    long asked = System.nanoTime();
    Process process = new ProcessBuilder("sh", "-c", command.text()).start();
    try {
      process.getOutputStream().close();
      return CounterPage.withVarnishNames(
          CounterPage.read(outputOf(process, asked), "output", asked));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("it was interrupted", e);
    } finally {
      List<ProcessHandle> descendants =
          process.isAlive() ? process.descendants().toList() : List.of();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** It never blocks on a pipe, which a child of the command could hold open for ever. */
  private String outputOf(Process process, long started) throws IOException, InterruptedException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    boolean ended = false;
    boolean more = true;
    while (!ended || more) {
      ended = process.waitFor(more ? 0 : 2, TimeUnit.MILLISECONDS);
      more = copy(process.getInputStream(), out) + copy(process.getErrorStream(), err) > 0;
      if (out.size() + err.size() > CounterConnection.LARGEST_ANSWER) {
        throw new IOException("its output is larger than the limit of 4MB");
      } else if (!ended && System.nanoTime() - started > limit.toNanos()) {
        throw new IOException(
            "it took longer than the limit of " + Durations.format(limit) + complaint(err));
      }
    }
    if (process.exitValue() != 0) {
      throw new IOException("it exited with code " + process.exitValue() + complaint(err));
    }
    return out.toString(UTF_8);
  }

  private static int copy(InputStream from, ByteArrayOutputStream to) throws IOException {
    byte[] ready = from.readNBytes(from.available());
    to.writeBytes(ready);
    return ready.length;
  }

  private static String complaint(ByteArrayOutputStream err) {
    String said = err.toString(UTF_8).replaceAll("[\\p{Cc}\\s]+", " ").strip();
    return said.isEmpty()
        ? ""
        : " (" + said.substring(0, Math.min(said.length(), LONGEST_COMPLAINT)) + ")";
  }
}
