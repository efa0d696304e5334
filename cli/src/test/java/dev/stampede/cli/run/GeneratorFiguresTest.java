package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.RunResult;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Holds what a node says of itself to what was done to its process. */
class GeneratorFiguresTest {
  @TempDir Path directory;

  /** One process serves all the checks, since starting it is most of the test's time. */
  @Test
  void aPauseShowsAsStalledAndLateAndAJvmWithoutUnsafeNamesItsFallback() throws Exception {
    AtomicLong seen = new AtomicLong();
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  seen.incrementAndGet();
                  ScriptedServer.write(socket, "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n");
                }))) {
      Path plan =
          Files.writeString(
              directory.resolve("plan.yaml"),
              """
              workloads:
                - {name: open, rate: 100/s, arrival: even, timeout: 1min, http: {url: '%1$s'}}
                - {name: closed, concurrency: 1, think_time: 10ms, timeout: 1min, http: {url: '%1$s'}}
              threads: 2
              max_lag: 200ms
              phases: [{duration: 1h}]
              """
                  .formatted(server.url()));
      Path out = directory.resolve("out");
      try (Spawned process =
          StampedeProcess.startWith(
              "-Dio.netty.noUnsafe=true", directory, "run", plan, "--out", out)) {
        await().atMost(Spawned.PATIENCE).until(() -> seen.get() > 10);
        process.signal("STOP");
        long stopped = System.nanoTime();
        Thread.sleep(1_000);
        double pause = (System.nanoTime() - stopped) / 1e9;
        process.signal("CONT");
        long resumed = seen.get();
        await().atMost(Spawned.PATIENCE).until(() -> seen.get() > resumed + 150);
        List<String> descriptors = descriptors(process);
        process.signal("TERM");
        RunResult result = Run.of(process, out).result();

        // Past the limit of 0.2 s, and less a loop's longest wait and the signal's way.
        double overdue = pause - 0.2 - 0.2;
        RunResult.NodeResult node = result.nodes().get(0);
        assertThat(node.stalledSeconds()).isBetween(overdue, result.total().seconds());
        assertThat(result.total().counter("late"))
            .isBetween((long) (100 * overdue), result.workloads().get(0).figures().scheduled());
        assertThat((double) result.total().sendLagUs().max()).isGreaterThan(1e6 * (pause - 0.2));
        assertThat(node.handler()).isEqualTo("netty");
        assertThat(node.fallback())
            .contains(node.transport().equals("io_uring") ? "sun.misc.Unsafe" : "io_uring");
        if (OS.LINUX.isCurrentOs()) {
          // A loop has one ring under io_uring, and one timer under epoll. NIO has neither.
          assertThat(Collections.frequency(descriptors, "anon_inode:[io_uring]"))
              .isEqualTo(node.transport().equals("io_uring") ? node.threads() : 0);
          assertThat(Collections.frequency(descriptors, "anon_inode:[timerfd]"))
              .isEqualTo(node.transport().equals("epoll") ? node.threads() : 0);
          assertThat(Collections.frequency(descriptors, "anon_inode:[eventfd]"))
              .isGreaterThanOrEqualTo(node.threads());
        }
      }
    }
  }

  /** What the kernel says that a process has open; nothing where there is no /proc. */
  private static List<String> descriptors(Spawned process) throws IOException {
    List<String> targets = new ArrayList<>();
    File[] links = new File("/proc/" + process.handle().pid() + "/fd").listFiles();
    for (File link : links == null ? new File[0] : links) {
      try {
        targets.add(Files.readSymbolicLink(link.toPath()).toString());
      } catch (NoSuchFileException closed) {
        // It was closed after the listing.
      }
    }
    return targets;
  }
}
