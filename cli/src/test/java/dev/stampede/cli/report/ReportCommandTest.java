package dev.stampede.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.results.CampaignResult;
import dev.stampede.results.RunResult;
import dev.stampede.results.SearchResult;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.report.Page;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.results.store.SavedRun;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ReportCommandTest {
  private static final String FORMULA = "=1+1";
  private static final String MARKUP = "</script><b>x";

  @TempDir static Path shared;
  @TempDir Path directory;
  private static Run run;

  @BeforeAll
  static void load() {
    try (Origin origin = Origin.start(new Endpoint("127.0.0.1", 0))) {
      run =
          Run.load(
                  shared,
                  "http",
                  "http://" + origin.address() + "/",
                  "--rate",
                  "200/s",
                  "--duration",
                  "1500ms",
                  "--name",
                  FORMULA,
                  "--set",
                  "phases.0.name=" + MARKUP,
                  "--set",
                  "workloads.0.http.headers.Authorization=open sesame",
                  "--threshold",
                  "errors < 1%",
                  "--threshold",
                  "p99 < 1us")
              .expectExit(1);
    }
  }

  @Test
  void rebuiltReportIsTheOneThatTheRunWrote() throws IOException {
    Path copy = copyWithout(Page.FILE);

    assertThat(Run.command("report", copy).expectExit(0).out())
        .contains("Wrote " + copy.resolve(Page.FILE));

    assertThat(Files.readString(copy.resolve(Page.FILE)))
        .isEqualTo(Files.readString(run.directory().resolve(Page.FILE)))
        .doesNotContain("open sesame", MARKUP);
  }

  @Test
  void logsAloneGiveTheFiguresOfTheResult() throws IOException {
    Path copy = copyWithout(RunDirectory.RESULT);

    RunResult rebuilt =
        SavedRun.open(copy).conclude(new StopReason(Stop.COORDINATOR_LOST, "Gone."));

    assertThat(rebuilt.total()).isEqualTo(run.total());
    assertThat(rebuilt.operations()).isEqualTo(run.result().operations());
    assertThat(rebuilt.started()).isEqualTo(run.result().started());
    assertThat(rebuilt.nodes().get(0).figures().completed()).isEqualTo(run.total().completed());
  }

  @Test
  void crashedRunGetsAReportAndNoResult() throws IOException {
    Path copy = copyWithout(RunDirectory.RESULT, Page.FILE);
    Files.writeString(
        copy.resolve(RunDirectory.INTERVALS), "{\"interval\":9,\"ti", StandardOpenOption.APPEND);

    Run.command("report", copy).expectExit(0);

    assertThat(copy.resolve(Page.FILE))
        .content(UTF_8)
        .contains(
            "\"verdict\":\"aborted\"", "it crashed", "\"completed\":" + run.total().completed());
    assertThat(copy.resolve(RunDirectory.RESULT)).doesNotExist();
    assertThat(Run.command("report", copy, "--junit", "-").out())
        .contains("<error message=\"aborted.");
  }

  @Test
  void csvAddsUpToTheResultAndKeepsAFormulaText() {
    List<List<String>> rows =
        Run.command("report", run.directory(), "--intervals", "-")
            .expectExit(0)
            .out()
            .lines()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    List<String> header = rows.get(0);
    List<List<String>> body = rows.subList(1, rows.size());

    assertThat(body).hasSizeGreaterThanOrEqualTo(2).allMatch(row -> row.size() == header.size());
    assertThat(body.get(0)).startsWith("'" + FORMULA, "0", run.result().started(), MARKUP, "true");
    assertThat(
            body.stream()
                .mapToLong(row -> Long.parseLong(row.get(header.indexOf("completed"))))
                .sum())
        .isEqualTo(run.total().completed());
  }

  @Test
  void junitHasACaseForEachThresholdAndTheVerdict() throws Exception {
    Path copy = copyWithout();
    Path result = copy.resolve(RunDirectory.RESULT);
    Files.writeString(result, Files.readString(result).replace(FORMULA, MARKUP + "\\u0001&"));
    Path file = directory.resolve("new/junit.xml");

    Run.command("report", copy, "--junit", file).expectExit(0);

    Document xml =
        DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(file.toFile());
    List<String> found = new ArrayList<>();
    for (String path :
        List.of(
            "/testsuites/@name",
            "//testsuite/@name",
            "//testsuite/@tests",
            "//testsuite/@failures",
            "count(//failure)",
            "//testcase[3][failure]/@name",
            "//testcase[not(failure)]/@name")) {
      found.add(XPathFactory.newDefaultInstance().newXPath().evaluate(path, xml));
    }
    assertThat(found)
        .containsExactly(FORMULA, MARKUP + "?&", "3", "2", "2", "p99 < 1us", "errors < 1%");
  }

  @Test
  void filesSavedOnWindowsGiveTheSameReport() throws IOException {
    Path copy = copyWithout(Page.FILE);
    try (Stream<Path> files = Files.list(copy)) {
      for (Path file : files.toList()) {
        Files.writeString(file, "\uFEFF" + Files.readString(file).replace("\n", "\r\n"));
      }
    }

    assertThat(Run.command("report", copy, "--html", "-").expectExit(0).out())
        .isEqualTo(Files.readString(run.directory().resolve(Page.FILE)));
  }

  @Test
  void badInputNamesItsPlace() throws IOException {
    Path copy = copyWithout();
    Path result = copy.resolve(RunDirectory.RESULT);

    assertThat(Run.command("report", directory).expectExit(2).err())
        .contains("not a run directory");
    assertThat(Run.command("report", directory.resolve("no")).expectExit(2).err())
        .contains("no such directory");
    assertThat(Run.command("report", copy, "--intervals", result).expectExit(2).err())
        .contains("results are kept under this name");
    assertThat(Run.command("report", copy, "--intervals", "-", "--junit", "-").expectExit(2).err())
        .contains("two formats");
    Files.writeString(result, "{}");
    assertThat(Run.command("report", copy).expectExit(2).err())
        .contains("result.json:1: the file is damaged");
    for (String name : List.of(SearchResult.FILE, CampaignResult.FILE)) {
      Files.writeString(copy.resolve(name), "{}");
      assertThat(Run.command("report", copy).expectExit(2).err())
          .contains(name + ":1: the file is damaged");
    }
  }

  private Path copyWithout(String... names) throws IOException {
    Path copy = Files.createDirectory(directory.resolve("copy"));
    try (Stream<Path> files = Files.list(run.directory())) {
      for (Path file : files.toList()) {
        if (!List.of(names).contains(file.getFileName().toString())) {
          Files.copy(file, copy.resolve(file.getFileName()));
        }
      }
    }
    return copy;
  }
}
