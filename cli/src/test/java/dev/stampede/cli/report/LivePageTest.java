package dev.stampede.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.cli.fixture.Browser;
import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.results.Stop;
import dev.stampede.testing.Installed;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.Spawned;
import dev.stampede.text.NumberText;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LivePageTest {
  private static final String MARKUP = "</script><b>x";
  private static final String TOKEN = "a-token-for-this-test";

  @TempDir Path directory;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  @Test
  void coordinatorShowsItsRunsBehindTheTokenAndStopsOne() throws Exception {
    Path token = Files.writeString(directory.resolve("token"), TOKEN);
    try (Browser browser = new Browser(directory);
        RealMemcached memcached = RealMemcached.start(directory);
        Spawned coordinator =
            StampedeProcess.start(
                directory,
                "coordinator",
                "--bind",
                "127.0.0.1:0",
                "--api",
                "127.0.0.1:0",
                "--token-file",
                token);
        Spawned node =
            StampedeProcess.start(
                directory,
                "node",
                "--name",
                "worker",
                "--join",
                coordinator.awaitOutput("coordinator listening on (\\S+)\\s").group(1))) {
      String api = coordinator.awaitOutput("api listening on (\\S+)\\s").group(1);
      for (String path : List.of("/metrics", "/v1/live")) {
        assertThat(send("GET", api + path, "not-the-right-token", "").statusCode()).isEqualTo(401);
      }
      String plan =
          "{name: '%s', max_lag: 30s, phases: [{duration: 2min}], workloads: [{rate: 200/s, concurrency: 2, memcached: {servers: ['%s']}}]}";
      send("PUT", api + "/v1/runs/first", TOKEN, plan.formatted(MARKUP, memcached.address()));
      send("PUT", api + "/v1/runs/second", TOKEN, plan.formatted("=1+1", memcached.address()));
      assertThat(send("GET", api + "/", "", "").body()).doesNotContain("=1+1");

      browser.open(api + "/", 1_280);
      assertThat(browser.texts("h1")).containsExactly("Sign in");
      browser.evaluate(
          "document.querySelector('input').value = '"
              + TOKEN
              + "'; document.querySelector('form button').click()");
      browser.awaitTrue("document.querySelector('canvas')");
      assertThat(browser.texts("h1")).as(node.err()).containsExactly(MARKUP);
      assertThat(browser.texts("tbody tr"))
          .anyMatch(row -> row.startsWith("worker busy"))
          .anyMatch(row -> row.startsWith("=1+1 queued"));
      expectPromtoolAccepts(send("GET", api + "/metrics", TOKEN, "").body());

      browser.evaluate("document.querySelector('td .stop').click()");
      browser.awaitTrue("document.querySelector('a[href$=second]')");
      browser.evaluate("document.querySelector('.stop').click()");
      browser.awaitTrue("document.querySelector('a[href$=first]')");
      browser.evaluate("document.querySelector('a[href$=first]').click()");
      browser.awaitTrue("document.querySelector('nav')");

      JsonNode result =
          Json.MAPPER.readTree(
              send("GET", api + "/v1/runs/first/files/result.json", TOKEN, "").body());
      assertThat(result.get("stop").asText()).isEqualTo("interrupted");
      assertThat(browser.texts(".tile .value").get(1))
          .isEqualTo(NumberText.number(result.at("/total/completed").asLong()));
      browser.expectClean(api);
      String metrics = send("GET", api + "/metrics", TOKEN, "").body();
      expectPromtoolAccepts(metrics);
      assertThat(metrics)
          .contains("stampede_runs_total{verdict=\"aborted\"} 2.0")
          .containsPattern(
              "requests_total\\{operation=\"get\",outcome=\"completed\",run=\""
                  + MARKUP
                  + "\".* "
                  + memcached.stat("cmd_get")
                  + "\\.0\n");
    }
  }

  @Test
  void localRunGetsThePageWhichEndsOnItsResult() throws Exception {
    Path out = directory.resolve("out");
    try (Browser browser = new Browser(directory);
        Origin origin = Origin.start(new Endpoint("127.0.0.1", 0));
        Spawned run =
            StampedeProcess.start(
                directory,
                "http",
                "http://" + origin.address() + "/",
                "--rate",
                "100/s",
                "--duration",
                "2min",
                "--ui",
                "--out",
                out)) {
      Matcher printed = run.awaitOutput("Live page: ((\\S+)#token=\\S+)\\s");
      assertThat(send("GET", printed.group(2) + "metrics", TOKEN, "").statusCode()).isEqualTo(401);

      browser.open(printed.group(1), 360);
      browser.awaitTrue("document.querySelector('canvas')");
      assertThat(browser.evaluate("location.href").asText()).isEqualTo(printed.group(2));
      browser.expectClean(printed.group(2));
      browser.evaluate("document.querySelector('.stop').click()");

      RunResult result = Run.of(run, out).expectExit(3).result();
      browser.awaitTrue("document.body.innerText.includes('The command has ended')");
      assertThat(result.stop()).isEqualTo(Stop.INTERRUPTED);
      assertThat(browser.texts(".tile .value").get(1))
          .isEqualTo(NumberText.number(result.total().completed()));
      browser.expectClean(printed.group(2));
    }
  }

  @Test
  void portInUseIsRefusedAndLeavesNoRunDirectory() throws IOException {
    try (ScriptedServer taken = new ScriptedServer(socket -> {})) {
      Run run =
          Run.load(directory, "http", taken.url(), "--ui", "--ui-port", taken.port()).expectExit(2);

      assertThat(run.err()).startsWith("--ui-port: ").contains(taken.address());
      assertThat(run.directory()).doesNotExist();
    }
  }

  @Test
  void dashboardsQueriesAreValidPromQl() throws IOException {
    List<Map<String, String>> rules =
        Json.MAPPER
            .readTree(Path.of("../deploy/grafana-dashboard.json").toFile())
            .findValuesAsText("expr")
            .stream()
            .map(
                query -> Map.of("record", "panel", "expr", query.replace("$__rate_interval", "1m")))
            .toList();
    Path file =
        Files.writeString(
            directory.resolve("rules.yaml"),
            Json.pretty(Map.of("groups", List.of(Map.of("name", "all", "rules", rules)))));

    try (Spawned promtool =
        Spawned.program(
            directory, Installed.program("promtool"), "check", "rules", "--lint=none", file)) {
      assertThat(Run.of(promtool, directory).expectExit(0).out())
          .containsPattern("SUCCESS: \\d\\d rules");
    }
  }

  private void expectPromtoolAccepts(String metrics) throws IOException {
    assertThat(metrics).contains("stampede_response_seconds_bucket");
    Files.writeString(directory.resolve("scrape"), metrics);
    try (Spawned promtool =
        Spawned.program(
            directory,
            "sh",
            "-c",
            "\"$0\" check metrics < scrape",
            Installed.program("promtool"))) {
      Run.of(promtool, directory).expectExit(0);
    }
  }

  private HttpResponse<String> send(String method, String url, String token, String body)
      throws IOException, InterruptedException {
    return client.send(
        HttpRequest.newBuilder(URI.create(url))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .header("Authorization", "Bearer " + token)
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }
}
