package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.SelfSigned;
import dev.stampede.transport.Transport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramLogReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HttpCommandTest {
  @TempDir static Path directory;
  private RealNginx nginx;

  @BeforeEach
  void startNginx() throws IOException {
    Files.writeString(directory.resolve("page.html"), "<p>text</p>".repeat(5_000));
    nginx =
        RealNginx.start(
            directory,
            "",
            """
        root %s; keepalive_requests 100;
        location /chunked { ssi on; try_files /page.html =404; }
        location /close { ssi on; chunked_transfer_encoding off; try_files /page.html =404; }
        location /empty { return 204; }
        location /same { return 304; }
        location /hit { add_header X-Cache HIT; return 200 ok; }
        location /ok { return 200 ok; }
        """
                .formatted(directory));
  }

  @AfterEach
  void stopNginx() {
    if (nginx != null) {
      nginx.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GET,/page.html,200",
    "HEAD,/page.html,200",
    "GET,/chunked,200",
    "GET,/close,200",
    "GET,/empty,204",
    "GET,/same,304"
  })
  void everyFramingIsCountedAsNginxCountsIt(String method, String path, int status) {
    Figures total =
        Run.load(
                directory,
                "http",
                nginx.url(path),
                "-X",
                method,
                "--requests",
                250,
                "-c",
                2,
                "--pipeline",
                path.equals("/close") ? 1 : 4)
            .expectExit(0)
            .total();

    assertThat(total.completed()).isEqualTo(250);
    assertThat(total.counter("status." + status)).isEqualTo(250);
    assertThat(nginx.awaitRequests(250))
        .hasSize(250)
        .allMatch(line -> line.startsWith(method + " " + path + " " + status));
  }

  @ParameterizedTest
  @EnumSource(Transport.class)
  void theChosenTransportIsUsedAndNamedOrRefused(Transport transport) {
    Run run =
        Run.load(
            directory,
            "http",
            nginx.url("/ok"),
            "--requests",
            20,
            "--transport",
            transport.label());

    if (transport.available()) {
      assertThat(run.expectExit(0).result().nodes().get(0).transport())
          .isEqualTo(transport.label());
    } else {
      assertThat(run.expectExit(2).err()).contains(transport.label() + " transport does not load");
    }
  }

  @Test
  void headersAndBodiesReachTheServerOnAConnectionEach() throws IOException {
    Path body = Files.write(directory.resolve("body.bin"), new byte[20_000]);

    Run.load(
            directory,
            "http",
            nginx.url("/ok"),
            "--body-file",
            body,
            "-H",
            "X-Test: yes",
            "--no-keep-alive",
            "--requests",
            12,
            "-c",
            3)
        .expectExit(0);

    List<String> log = nginx.awaitRequests(12);
    assertThat(log).hasSize(12).allMatch(line -> line.matches("POST /ok 200 \\d+ 20000 yes"));
    assertThat(log.stream().map(line -> line.split(" ", -1)[3]).distinct()).hasSize(12);
  }

  @Test
  void anErrorStatusIsNeverThroughputUnlessItIsExpected() {
    Run failed = Run.load(directory, "http", nginx.url("/missing"), "--requests", 30).expectExit(1);

    assertThat(failed.total().errorsByKind()).isEqualTo(Map.of("http_4xx", 30L));
    assertThat(failed.total().throughput()).isZero();
    assertThat(failed.out()).contains("No request succeeded", "status 404");
    assertThat(
            Run.load(directory, "http", nginx.url("/missing"), "--requests", 30, "--ok-status", 404)
                .expectExit(0)
                .total()
                .completed())
        .isEqualTo(30);
  }

  @Test
  void theRunDirectoryIsWholeRerunnableAndNeverOverwritten() throws IOException {
    Run run =
        Run.load(
                directory,
                "http",
                nginx.url("/hit"),
                "--rate",
                "100/s",
                "--arrival",
                "even",
                "--warmup",
                "500ms",
                "--duration",
                "1s",
                "--threshold",
                "hit_ratio > 99%",
                "--threshold",
                "p50 < 1us")
            .expectExit(1);

    assertThat(run.json().at("/verdict").asText()).isEqualTo("failed");
    assertThat(run.json().at("/stop").asText()).isEqualTo("goal");
    assertThat(run.json().at("/total/response_us").has("p99.9")).isTrue();
    assertThat(run.result().thresholds())
        .extracting(RunResult.ThresholdResult::passed)
        .containsExactly(true, false);
    assertThat(run.result().phases())
        .extracting(phase -> phase.figures().scheduled())
        .containsExactly(50L, 100L);
    assertThat(run.total().scheduled()).isEqualTo(100);
    long logged = 0;
    for (String line : Files.readAllLines(run.directory().resolve("intervals.jsonl"))) {
      logged += Json.MAPPER.readTree(line).get("scheduled").asLong();
    }
    assertThat(logged).isEqualTo(150);
    long timed = 0;
    try (HistogramLogReader log =
        new HistogramLogReader(run.directory().resolve("latency.hlog").toFile())) {
      for (var interval = log.nextIntervalHistogram();
          interval != null;
          interval = log.nextIntervalHistogram()) {
        timed += interval.getTag() == null ? ((Histogram) interval).getTotalCount() : 0;
      }
    }
    assertThat(timed).isEqualTo(150);

    Path plan = run.directory().resolve("plan.yaml");
    assertThat(Run.command("run", plan, "--print-plan").out()).isEqualTo(Files.readString(plan));
    String before = Files.readString(run.directory().resolve("result.json"));
    assertThat(Run.command("run", plan, "--out", run.directory()).expectExit(2).err())
        .contains("already holds result.json");
    assertThat(run.directory().resolve("result.json")).hasContent(before);
  }

  @Test
  void httpsChecksTheCertificateAgainstTheGivenCa() throws IOException {
    SelfSigned signed = SelfSigned.of(directory, "cache.test");
    Path certificate = signed.certificate();
    try (RealNginx secure =
        RealNginx.start(
            directory,
            "ssl",
            "ssl_certificate %s; ssl_certificate_key %s; return 200 ok;"
                .formatted(certificate, signed.key()))) {
      String url = "https://127.0.0.1:" + secure.port();

      Run.load(
              directory,
              "http",
              url,
              "--requests",
              40,
              "-c",
              2,
              "--timeout",
              "60s",
              "--tls-ca",
              certificate,
              "--tls-server-name",
              "cache.test")
          .expectExit(0);
      assertThat(
              Run.load(directory, "http", url, "-c", 1, "--tls-ca", certificate)
                  .expectExit(3)
                  .out())
          .contains("TLS with 127.0.0.1");
      assertThat(secure.awaitRequests(40)).hasSize(40);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rate|fast|--rate: \"fast\" is not a rate",
        "--duration|10|--duration: \"10\" is not a time",
        "--connections|0|--connections: concurrency must be from 1",
        "--arrival|even|--arrival: arrival needs a rate",
        "--pipeline|0|--pipeline: pipeline must be",
        "--threshold|p99|--threshold: \"p99\" is not a threshold",
        "–rate|5|typographic dash",
        "--nodes|0|--nodes: the number of nodes"
      })
  void badFlagsAreNamedAndNothingIsSent(String flag, String value, String message) {
    Run run = Run.load(directory, "http", nginx.url("/ok"), flag, value).expectExit(2);

    assertThat(run.err()).contains(message);
    assertThat(run.directory()).doesNotExist();
    assertThat(nginx.awaitRequests(0)).isEmpty();
  }
}
