package dev.stampede.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.stampede.cli.fixture.Browser;
import dev.stampede.cli.fixture.MadeUpRun;
import dev.stampede.cli.fixture.Run;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.Figures;
import dev.stampede.results.Json;
import dev.stampede.results.RunResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Verdict;
import dev.stampede.results.report.Page;
import dev.stampede.search.RateSearch;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Estimate;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import dev.stampede.testing.Ports;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.units.Durations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagesTest {
  private static final String MARKUP = "</script><b>x";

  @TempDir static Path profile;
  @TempDir Path directory;
  private static Browser browser;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser(profile);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void runReportShowsTheFiguresOfItsResult() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    Run run;
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket ->
                    ScriptedServer.write(
                        socket,
                        "HTTP/1.1 %s\r\nX-Cache: HIT\r\nContent-Length: 0\r\n\r\n"
                            .formatted(
                                requests.incrementAndGet() % 10 == 0 ? "503 Busy" : "200 OK"))))) {
      run =
          Run.load(
                  directory,
                  "http",
                  server.url(),
                  "--requests",
                  1_500,
                  "--name",
                  MARKUP,
                  "--threshold",
                  "p99 < 1min")
              .expectExit(1);
    }
    RunResult result = run.result();

    show(run.directory());

    assertThat(browser.texts("h1")).containsExactly(MARKUP);
    assertThat(browser.evaluate("document.title").asText()).startsWith(MARKUP);
    assertThat(browser.texts(".verdict").get(0))
        .startsWith("Failed")
        .contains(result.reasons())
        .contains("p99 < 1min: " + result.thresholds().get(0).shown());
    assertThat(browser.texts(".tile"))
        .contains("Errors 150 10% of those sent")
        .anyMatch(tile -> tile.startsWith("Completed 1,350"));
    assertThat(micros(browser.texts(".tile .value").get(3)))
        .isCloseTo((double) result.total().responseUs().p99(), withinPercentage(0.6));
    assertThat(browser.texts("tbody tr"))
        .anyMatch(row -> row.startsWith("http_5xx 150"))
        .anyMatch(row -> row.matches("http 100% .*1,350 X-Cache \\(1,350\\)"))
        .anyMatch(row -> row.startsWith("local 1,350"));
    assertThat(browser.texts("figure:has(canvas) h3"))
        .contains(
            "Throughput", "Response time", "Percentiles", "Errors by kind", "Generator health");
  }

  @Test
  void anOverloadedRunsReportSaysWhatItServed() throws IOException {
    MadeUpRun.overloaded(directory);
    Run.command("report", directory).expectExit(0);

    show(directory);

    assertThat(browser.texts(".verdict").get(0))
        .startsWith("Passed")
        .contains("served 200/s of 1,000/s asked")
        .doesNotContain("kept its schedule");
    assertThat(browser.texts("tbody tr"))
        .anyMatch(row -> row.startsWith("whole multi-get 1.5 ms"))
        .anyMatch(row -> row.matches("local io_uring Netty's channels .* unknown .*no ring today"));
    assertThat(browser.texts("figure:has(canvas) h3")).contains("Multi-get time");
  }

  @Test
  void runThatSentNothingShowsWhy() {
    Run run = Run.load(directory, "http", "http://127.0.0.1:" + Ports.free() + "/").expectExit(3);

    show(run.directory());

    assertThat(browser.texts(".verdict").get(0))
        .startsWith("Aborted")
        .contains(run.result().reasons());
    assertThat(browser.texts("figure")).isEmpty();
  }

  @Test
  void campaignReportHasACurveForEachSettingOfTheOtherAxes() throws IOException {
    List<CampaignResult.Point> points = new ArrayList<>();
    for (String size : List.of("small", MARKUP)) {
      for (double rate : List.of(1_000.0, 2_000.0, 4_000.0)) {
        Map<String, Estimate> measures =
            Map.of(
                "throughput",
                Estimate.of(List.of(rate, rate)),
                "p99_us",
                Estimate.of(List.of(rate - 10, rate + 10)));
        points.add(
            new CampaignResult.Point(
                size + rate,
                Map.of("size", size, "rate", "r" + (int) rate),
                rate,
                Verdict.PASSED,
                2,
                measures,
                Map.of()));
      }
    }
    List<CampaignResult.Axis> axes =
        List.of(
            new CampaignResult.Axis("size", List.of("small", MARKUP)),
            new CampaignResult.Axis("rate", List.of("r1000", "r2000", "r4000")));
    CampaignResult.Run first =
        new CampaignResult.Run(
            1,
            "small",
            1,
            "runs/#1",
            "2026-03-01T12:00:00Z",
            Verdict.PASSED,
            List.of(),
            1,
            1_000,
            Map.of(),
            Map.of());
    rebuild(
        CampaignResult.FILE,
        new CampaignResult(
            1, MARKUP, "id", Verdict.PASSED, List.of(), 2, 12, 0.95, axes, points, List.of(first)));

    show(directory);

    assertThat(browser.texts(".legend button")).containsExactly("size small", "size " + MARKUP);
    assertThat(browser.texts(".dot")).hasSize(6);
    // Student's t for one degree of freedom is 12.7, and the standard error is 10.
    assertThat(browser.texts("tbody tr"))
        .contains(MARKUP + " r2000 passed 2 2,000/s 2 ms ± 127 µs");
    assertThat(browser.evaluate("document.querySelector('td a').href").asText())
        .endsWith("/runs/%231/report.html");
  }

  @Test
  void searchReportRingsItsAnswer() throws IOException {
    TimeRecorder times = new TimeRecorder();
    times.record(750);
    Figures figures =
        Figures.of(new Tally().add(Counters.SERVED, 800).add(Timing.RESPONSE, times.times()), 1);
    List<SearchResult.Trial> trials =
        List.of(
            new SearchResult.Trial(
                1,
                RateSearch.Stage.BRACKET,
                1_600,
                RateSearch.TrialOutcome.MISSED,
                List.of("Too slow."),
                "a",
                figures),
            new SearchResult.Trial(
                2,
                RateSearch.Stage.CONFIRM,
                800,
                RateSearch.TrialOutcome.HELD,
                List.of(),
                "b",
                figures));
    rebuild(
        SearchResult.FILE,
        new SearchResult(
            1,
            MARKUP,
            Verdict.PASSED,
            List.of("It holds."),
            800.0,
            true,
            1_600.0,
            RateSearch.Limit.TARGET,
            List.of("p99 < 1ms"),
            trials));

    show(directory);

    assertThat(browser.texts(".tile .value"))
        .containsExactly("800/s", "1,600/s", "≈750 µs", "≈750 µs");
    assertThat(browser.evaluate("document.querySelector('.ringed').ariaLabel").asText())
        .isEqualTo("Trial 2: confirm");
    assertThat(Run.command("report", directory, "--intervals", "-").expectExit(2).err())
        .startsWith("--intervals: only a single run");
  }

  @Test
  void sweepReportPlotsEachSetting() throws IOException {
    Path trace =
        Files.write(
            directory.resolve("trace"),
            IntStream.range(0, 400).mapToObj(i -> "0 " + (i % 2 == 0 ? 0 : i) + " 1024").toList());
    Path out = directory.resolve("sweep");
    Object[] command = {"simulate", "--trace", trace, "--policy=lru", "--hits=2,3", "--out", out};
    Run.command(command).expectExit(0);
    String written = Files.readString(out.resolve(Page.FILE));

    show(out);

    assertThat(browser.texts("figure:first-child .dot")).hasSize(3);
    assertThat(browser.texts("tbody tr").get(0)).startsWith("admit everything").contains("201 KB");
    assertThat(Run.command("report", out, "--html", "-").out()).isEqualTo(written);
    assertThat(Run.command(command).expectExit(2).err()).contains("already holds sweep.json");
  }

  private void rebuild(String file, Object content) throws IOException {
    Files.writeString(directory.resolve(file), Json.pretty(content));
    Run.command("report", directory).expectExit(0);
  }

  /** Opens a directory's report narrow and then wide, and checks that each is clean. */
  private static void show(Path saved) {
    String url = saved.resolve(Page.FILE).toUri().toString();
    for (int width : List.of(360, 1_280)) {
      browser.open(url, width);
      browser.expectClean(url);
      assertThat(browser.texts("main").get(0)).doesNotContain("NaN", "undefined", "Infinity");
    }
  }

  private static double micros(String shown) {
    return Durations.parse(shown.replace(" ", "").replace("µ", "u")).toNanos() / 1e3;
  }
}
