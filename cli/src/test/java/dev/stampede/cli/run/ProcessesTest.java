package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ProcessesTest {
  private static final String LOOP = "stampede-(?:io_|epoll|nio)";

  @TempDir Path directory;

  private Spawned startLoad(RealMemcached server, Object... more) {
    Spawned stampede =
        StampedeProcess.start(
            directory,
            Stream.concat(
                    Stream.of("memcached", server.address(), "--rate", "200/s", "--out", "out"),
                    Stream.of(more))
                .toArray());
    stampede.awaitOutput(" 1s  main");
    return stampede;
  }

  private static long commands(RealMemcached server) {
    return server.stat("cmd_get") + server.stat("cmd_set");
  }

  @Test
  void aRequestGoalIsExactAcrossThreeNodes() {
    try (RealMemcached server = RealMemcached.start(directory)) {
      RunResult result =
          Run.load(directory, "memcached", server.address(), "--requests", 100_003, "--nodes", 3)
              .expectExit(0)
              .result();

      assertThat(commands(server)).isEqualTo(100_003);
      assertThat(result.total().completed()).isEqualTo(100_003);
      assertThat(result.nodes()).hasSize(3).allMatch(node -> node.figures().completed() > 0);
    }
  }

  @Test
  void ctrlCToTheWholeGroupStillPrintsAndSavesAllThatWasSent() {
    try (RealMemcached server = RealMemcached.start(directory);
        Spawned stampede = startLoad(server, "--duration", "10min", "--nodes", 1)) {
      List<ProcessHandle> nodes = stampede.handle().descendants().toList();
      Spawned.signal("INT", Stream.concat(nodes.stream(), Stream.of(stampede.handle())));

      Run run = Run.of(stampede, directory.resolve("out")).expectExit(130);
      assertThat(run.result().stop()).isEqualTo(Stop.INTERRUPTED);
      assertThat(run.out()).contains("Verdict: aborted", "interrupted").doesNotContain("\033");
      assertThat(commands(server))
          .isPositive()
          .isBetween(run.total().completed(), run.total().completed() + run.total().unfinished());
      assertThat(run.result().nodes()).noneMatch(node -> node.lost());
      assertThat(nodes).hasSize(1).noneMatch(ProcessHandle::isAlive);
    }
  }

  @Test
  void nodesDoNotOutliveAParentThatIsKilled() {
    try (RealMemcached server = RealMemcached.start(directory);
        Spawned stampede = startLoad(server, "--duration", "10min", "--nodes", 1)) {
      ProcessHandle node = stampede.handle().descendants().findFirst().orElseThrow();

      stampede.signal("KILL");

      // An orphan that has exited stays a zombie until something reaps it, and a zombie has no
      // command.
      await().atMost(Spawned.PATIENCE).until(() -> node.info().command().isEmpty());
      assertThat(directory.resolve("out/intervals.jsonl")).exists();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void pinnedLoopsEachKeepToOneCore() throws IOException {
    try (RealMemcached server = RealMemcached.start(directory);
        Spawned stampede = startLoad(server, "--duration", "10min", "--pin", "--threads", 2)) {
      List<String> cores = coresOfThreads(stampede, LOOP);

      assertThat(cores).hasSize(2).allMatch(core -> core.matches("\\d+"));
      assertThat(Set.copyOf(cores))
          .hasSize(Math.min(2, Runtime.getRuntime().availableProcessors()));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theOtherThreadsLeaveAPinnedLoopsCore() throws IOException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "there is only one core");
    try (RealMemcached server = RealMemcached.start(directory);
        Spawned stampede = startLoad(server, "--duration", "10min", "--pin", "--threads", 1)) {
      String core = coresOfThreads(stampede, LOOP).get(0);

      // The loop has the first core, so a list that held it would begin with it.
      assertThat(coresOfThreads(stampede, "(?:C1 Compiler|VM Thread|stampede-sched)"))
          .hasSizeGreaterThanOrEqualTo(3)
          .noneMatch(cores -> cores.matches(core + "\\b.*"));
    }
  }

  private static List<String> coresOfThreads(Spawned process, String name) throws IOException {
    Pattern wanted = Pattern.compile("(?s)Name:\\s+" + name + ".*Cpus_allowed_list:\\s+(\\S+)");
    List<String> cores = new ArrayList<>();
    try (Stream<Path> threads = Files.list(Path.of("/proc/" + process.handle().pid() + "/task"))) {
      for (Path thread : threads.toList()) {
        try {
          Matcher status = wanted.matcher(Files.readString(thread.resolve("status")));
          if (status.find()) {
            cores.add(status.group(1));
          }
        } catch (IOException ended) {
          // The threads that matter last as long as the run.
        }
      }
    }
    return cores;
  }

  @Test
  void aGeneratorThatIsHeldUpIsInvalid() {
    try (RealMemcached server = RealMemcached.start(directory);
        Spawned stampede = startLoad(server, "--duration", "4s")) {
      stampede.signal("STOP");
      await()
          .during(Duration.ofSeconds(1))
          .atMost(Spawned.PATIENCE)
          .until(stampede.handle()::isAlive);
      stampede.signal("CONT");

      assertThat(Run.of(stampede, directory.resolve("out")).expectExit(4).result().reasons().get(0))
          .contains("The generator, not the target");
    }
  }

  @Test
  void theDemoRunsBothProtocolsFromTwoNodes() {
    RunResult result =
        Run.load(
                directory,
                "demo",
                "--set",
                "phases.0.duration=300ms",
                "--set",
                "phases.1.duration=2s")
            .expectExit(0)
            .result();

    assertThat(result.nodes()).hasSize(2).allMatch(node -> node.figures().completed() > 0);
    assertThat(result.workloads())
        .hasSizeGreaterThanOrEqualTo(2)
        .allMatch(workload -> workload.figures().completed() > 0);
  }
}
