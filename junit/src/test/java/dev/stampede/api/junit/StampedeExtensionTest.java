package dev.stampede.api.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.stampede.api.BuiltInServer;
import dev.stampede.api.BuiltInServers;
import dev.stampede.api.HttpWorkload;
import dev.stampede.api.InvalidInputException;
import dev.stampede.api.LoadPlan;
import dev.stampede.api.LoadResult;
import dev.stampede.api.PhaseSpec;
import dev.stampede.api.SavedResults;
import java.lang.reflect.Method;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;
import org.opentest4j.AssertionFailedError;

class StampedeExtensionTest {
  @TempDir Path directory;

  @Test
  void aPlanRunsOnItsBuiltInServerWhichEndsWithTheTest() {
    Events events = execute("onBuiltInServer", Map.of());

    assertPassed(events);
    assertThat(entries(events, "stampede.result"))
        .singleElement()
        .asString()
        .startsWith("kv: passed, 60 completed, 0 errors");
    int port = Integer.parseInt(entries(events, "port").get(0));
    assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), port).close())
        .isInstanceOf(ConnectException.class);
  }

  @Test
  void aPlanIsAimedAtAGivenServerFromNodeProcesses() {
    try (BuiltInServer server = BuiltInServer.memcached()) {
      assertPassed(execute("onGivenServer", Map.of("cache.port", "" + server.port())));

      assertThat(server.counters().get("cmd_get") + server.counters().get("cmd_set")).isEqualTo(60);
    }
  }

  @Test
  void aMissedThresholdFailsTheTestWithEveryReasonAndTheSavedRun() {
    Events events = execute("tooStrict", Map.of("stampede.results", directory.toString()));

    Path saved = directory.resolve("Samples.tooStrict-1");
    List<String> reasons = SavedResults.readRun(saved).reasons();
    assertThat(reasons).hasSize(2);
    assertThat(failure(events))
        .isInstanceOf(AssertionFailedError.class)
        .hasMessageStartingWith("Run \"strict\": failed\n")
        .hasMessageContainingAll(reasons.get(0), reasons.get(1), "max < 1us", "completed > 1000")
        .hasMessageEndingWith("Saved in " + saved);
    assertThat(entries(events, "body")).isEmpty();
    assertThat(saved.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void aTestCanBuildItsPlanAndEachOfItsRunsIsSavedApart() {
    assertPassed(execute("builtInTheTest", Map.of("stampede.results", directory.toString())));

    assertThat(directory.toFile().list())
        .containsExactlyInAnyOrder("Samples.builtInTheTest-1", "Samples.builtInTheTest-2");
  }

  @Test
  void anAbortedRunFailsTheTest() {
    assertThat(failure(execute("targetDown", Map.of())))
        .isInstanceOf(AssertionFailedError.class)
        .hasMessageStartingWith("Run \"run\": aborted");
  }

  @Test
  void aWrongDeclarationIsNamedBeforeAnyLoad() {
    assertThat(failure(execute("missingPlan", Map.of())))
        .isInstanceOf(ExtensionConfigurationException.class)
        .hasMessageContaining("\"missing.yaml\" is neither a resource");
    assertThat(failure(execute("onGivenServer", Map.of())))
        .hasMessageContaining("\"cache.port\", which is not set");
    assertThat(failure(execute("onGivenServer", Map.of("cache.port", "high"))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("127.0.0.1:high");
  }

  private static Events execute(String sample, Map<String, String> configuration) {
    Method method =
        Stream.of(Samples.class.getDeclaredMethods())
            .filter(each -> each.getName().equals(sample))
            .findAny()
            .orElseThrow();
    return EngineTestKit.engine("junit-jupiter")
        .configurationParameters(configuration)
        .selectors(selectMethod(Samples.class, method))
        .execute()
        .testEvents();
  }

  private static TestExecutionResult outcome(Events events) {
    assertThat(events.finished().count()).isEqualTo(1);
    return events.finished().list().get(0).getRequiredPayload(TestExecutionResult.class);
  }

  private static void assertPassed(Events events) {
    assertThat(outcome(events).getThrowable()).isEmpty();
  }

  private static Throwable failure(Events events) {
    assertThat(outcome(events).getStatus()).isEqualTo(TestExecutionResult.Status.FAILED);
    return outcome(events).getThrowable().orElseThrow();
  }

  private static List<String> entries(Events events, String key) {
    return events
        .reportingEntryPublished()
        .map(event -> event.getRequiredPayload(ReportEntry.class).getKeyValuePairs())
        .filter(pairs -> pairs.containsKey(key))
        .map(pairs -> pairs.get(key))
        .toList();
  }

  /** Tests as a user would write them. Some fail, so only the tests above run them. */
  static class Samples {
    @LoadTest(plan = "kv.yaml", builtInServers = true)
    void onBuiltInServer(LoadResult result, BuiltInServers servers, TestReporter reporter) {
      assertThat(result.operations().get("kv.get").completed())
          .isEqualTo(servers.of("kv").counters().get("cmd_get"));
      reporter.publishEntry("port", "" + servers.of("kv").port());
    }

    @LoadTest(
        plan = "src/test/resources/dev/stampede/api/junit/kv.yaml",
        target = "127.0.0.1:${cache.port}",
        nodes = 2)
    void onGivenServer(LoadResult result) {
      assertThat(result.nodes()).hasSize(2);
    }

    @LoadTest(plan = "too-strict.yaml", builtInServers = true)
    void tooStrict(TestReporter reporter) {
      reporter.publishEntry("body", "ran");
    }

    @LoadTest(plan = "missing.yaml")
    void missingPlan() {}

    @Test
    @ExtendWith(StampedeExtension.class)
    void builtInTheTest(LoadTester tester) {
      BuiltInServers servers = tester.serve(toClosedPort().build());

      tester.run(servers.plan());
      tester.run(servers.plan());

      assertThat(servers.of("main").counters()).containsEntry("requests", 20L);
    }

    @Test
    @ExtendWith(StampedeExtension.class)
    void targetDown(LoadTester tester) {
      tester.run(toClosedPort().set("down_timeout", "100ms").build());
    }

    private static LoadPlan.Builder toClosedPort() {
      return LoadPlan.builder()
          .maxLag(Duration.ofSeconds(30))
          .workload(HttpWorkload.of("http://127.0.0.1:1/").concurrency(1))
          .phase(PhaseSpec.ofRequests(10));
    }
  }
}
