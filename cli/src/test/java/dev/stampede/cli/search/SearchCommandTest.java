package dev.stampede.cli.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Json;
import dev.stampede.results.SearchResult;
import dev.stampede.search.RateSearch;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchCommandTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n";

  @TempDir Path directory;

  /**
   * The server counts, and has no clock: it answers 60 requests of a trial, which over 400 ms is
   * 150 a second.
   */
  @Test
  void landsWithinFivePercentOfAKnownCapacity() throws IOException {
    ScriptedServer.Script rationed =
        socket -> {
          AtomicInteger ration = new AtomicInteger(60);
          ScriptedServer.eachRequest(
                  same ->
                      ScriptedServer.write(
                          same,
                          ration.getAndDecrement() > 0 ? OK : OK.replace("200 OK", "503 Busy")))
              .serve(socket);
        };
    try (ScriptedServer server = new ScriptedServer(rationed)) {
      Run run =
          search(
              server,
              "concurrency: 1, rate: 55/s",
              "--duration",
              "400ms",
              "--confirm-duration",
              "400ms",
              "--precision",
              "4%",
              "--tries",
              3,
              "--threshold",
              "errors = 0");

      SearchResult found = saved(run.expectExit(0));
      assertThat(found.rate()).isCloseTo(150, withinPercentage(5));
      assertThat(found.limit()).isEqualTo(RateSearch.Limit.TARGET);
      assertThat(run.out()).contains("The highest rate that holds is", "The target missed");
      assertThat(found.trials())
          .allSatisfy(
              trial ->
                  assertThat(run.directory().resolve(trial.directory()).resolve("result.json"))
                      .exists());
      assertThat(Files.readAllLines(run.directory().resolve("search.csv")))
          .hasSize(found.trials().size() + 1);
      assertThat(Run.command("compare", run.directory(), run.directory()).expectExit(0).out())
          .contains("throughput", "The plans are the same.");
    }
  }

  @Test
  void blamesTheGeneratorWhenItHasTooFewClientsForATargetThatNeverQueues() throws IOException {
    ScriptedServer.Script slow =
        ScriptedServer.eachRequest(
            socket -> {
              Thread.sleep(150);
              ScriptedServer.write(socket, OK);
            });
    try (ScriptedServer server = new ScriptedServer(slow)) {
      Run run =
          search(
              server,
              "concurrency: 6, rate: 16/s",
              "--duration",
              "1s",
              "--confirm-duration",
              "1s",
              "--precision",
              "50%",
              "--tries",
              1);

      assertThat(saved(run.expectExit(4)).limit()).isEqualTo(RateSearch.Limit.GENERATOR);
      assertThat(run.out()).contains("The generator was the limit", "waited for its 6 clients");
    }
  }

  @Test
  void neverExceedsTheHighestRateAndConfirmsForLonger() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(socket -> ScriptedServer.write(socket, OK)))) {
      SearchResult found =
          saved(
              search(
                      server,
                      "concurrency: 2",
                      "--max-rate",
                      "10/s",
                      "--duration",
                      "300ms",
                      "--tries",
                      3)
                  .expectExit(0));

      assertThat(found.limit()).isEqualTo(RateSearch.Limit.MAX_RATE);
      assertThat(found.trials())
          .allMatch(trial -> trial.rate() == 10)
          .last()
          .matches(trial -> trial.total().seconds() == 0.9);
    }
  }

  @Test
  void stopsAtOnceWhenNothingSucceeds() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> ScriptedServer.write(socket, OK.replace("200", "404"))))) {
      SearchResult found =
          saved(search(server, "concurrency: 2", "--duration", "200ms").expectExit(1));

      assertThat(found.rate()).isNull();
      assertThat(found.trials()).hasSize(1);
    }
  }

  @Test
  void workloadsKeepTheirProportionsAndOnlyTheMeasuredPhaseChanges() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("p.yaml"),
            """
            workloads:
              - {name: a, rate: 10/s, http: {url: '127.0.0.1:9'}}
              - {name: b, rate: 30/s, memcached: {servers: '127.0.0.1:9', keyspace: {keys: 10}}}
              - {name: c, http: {url: '127.0.0.1:9'}}
            phases: [{name: warm, duration: 1s, measured: false}, {requests: 5}]
            """);

    assertThat(Run.command("search", file, "--print-plan").expectExit(2).err())
        .contains("p.yaml:5: a trial lasts a time");
    assertThat(
            Run.command("search", file, "--print-plan", "--start-rate", "1k/s", "--duration", "7s")
                .expectExit(0)
                .out())
        .containsSubsequence(
            "rate: 250/s", "rate: 750/s", "preload", "duration: 1s", "duration: 7s")
        .doesNotContain("requests: 5");
  }

  @Test
  void aTrialDoesNotEndAtAFill() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("p.yaml"),
            """
            workloads: [{polygraph: {origins: ['127.0.0.1:9']}}]
            phases: [{duration: 5s, fill: 1MB}]
            """);

    assertThat(Run.command("search", file, "--print-plan").expectExit(2).err())
        .contains("p.yaml:2: a trial lasts a time");
    assertThat(Run.command("search", file, "--print-plan", "--duration", "7s").expectExit(0).out())
        .contains("duration: 7s")
        .doesNotContain("fill:");
  }

  @Test
  void anUnmeasuredPhaseStaysWithinTheHighestRate() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("p.yaml"),
            """
            workloads: [{rate: 100/s, http: {url: '127.0.0.1:9'}}]
            phases: [{name: warm, duration: 1s, load: 50%..300%, measured: false}, {duration: 5s}]
            """);

    assertThat(Run.command("search", file, "--print-plan").expectExit(0).out())
        .contains("50%..300%");
    assertThat(
            Run.command("search", file, "--print-plan", "--max-rate", "150/s").expectExit(0).out())
        .contains("50%..150%");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--threshold=throughput > 5/s | --threshold: \"throughput > 5/s\" would fail every low rate.",
        "--precision=90% | --precision: precision must be from",
        "--max-rate=fast | --max-rate: \"fast\" is not a rate.",
        "--confirm-duration=1s | --confirm-duration: a confirmation cannot be shorter",
        "--set=phases.0.load=50% | must have full load"
      })
  void refusesWhatCannotBeSearched(String flag, String message) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("p.yaml"),
            "{workloads: [{rate: 5/s, http: {url: '127.0.0.1:9'}}], phases: [{duration: 5s}]}");

    assertThat(Run.command("search", file, "--print-plan", flag).expectExit(2).err())
        .contains(message);
  }

  private Run search(ScriptedServer server, String workload, Object... flags) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("p.yaml"),
            "{workloads: [{"
                + workload
                + ", http: {url: '"
                + server.url()
                + "'}}], phases: [{duration: 1s}]}");
    Stream<Object> usual = Stream.of("search", file, "--cool-down", "0s");
    Stream<Object> even =
        workload.contains("rate") ? Stream.of("--set", "workloads.0.arrival=even") : Stream.of();
    return Run.load(
        directory, Stream.of(usual, even, Stream.of(flags)).flatMap(words -> words).toArray());
  }

  private static SearchResult saved(Run run) throws IOException {
    return Json.MAPPER.readValue(
        run.directory().resolve("search.json").toFile(), SearchResult.class);
  }
}
