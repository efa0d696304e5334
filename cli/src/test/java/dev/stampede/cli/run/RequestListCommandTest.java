package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.api.BuiltInServer;
import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.testing.RealNginx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lists, ranges and checks, held to what nginx logs. */
class RequestListCommandTest {
  @TempDir Path directory;

  @Test
  void namedRequestsGoByWeightToTheirOwnServers() throws IOException {
    try (RealNginx first = RealNginx.start(directory, "", "return 200 ok;");
        RealNginx second = RealNginx.start(directory, "", "return 200 ok;")) {
      Path file = write("url,weight,name\n/a,90,often\n" + second.url("/b") + ",9,seldom\n");

      Run run =
          run(
                  "http --requests 990 -c 2 --threshold p99{name=seldom}<1min --request-file",
                  file,
                  first.url(""))
              .expectExit(0);

      long seldom = run.json().at("/requests/1/completed").asLong();
      assertThat(run.json().at("/requests/1/name").asText()).endsWith("seldom");
      assertThat(seldom).isBetween(60L, 120L);
      assertThat(second.awaitRequests(seldom))
          .hasSize((int) seldom)
          .allMatch(line -> line.startsWith("GET /b "));
      assertThat(first.awaitRequests(990 - seldom)).hasSize(990 - (int) seldom);
    }
  }

  @Test
  void twoNodesSendEachLineOfAListEquallyOften() throws IOException {
    try (RealNginx nginx = RealNginx.start(directory, "", "return 200 ok;")) {
      run(
              "http --requests 100 -c 3 --nodes 2 --request-file",
              write("/0\n/1\n/2\n/3\n/{n}\n"),
              nginx.url(""))
          .expectExit(0);

      List<String> paths = column(nginx, 100, 1);
      assertThat(List.of("/0", "/1", "/2", "/3", "/{n}"))
          .allMatch(path -> Collections.frequency(paths, path) == 20);
    }
  }

  @Test
  void aPlayerReadsEachObjectInConsecutiveSegments() throws IOException {
    Files.write(directory.resolve("film"), new byte[2_500]);
    String log = "log_format parts '$args $http_range $body_bytes_sent';";
    String site = "root " + directory + "; access_log access.log parts;";
    try (RealNginx nginx = RealNginx.start(directory, log, "", site)) {
      Figures total =
          run("http --requests 6 -c 1 --range-segment 1000", nginx.url("/film?{n}"))
              .expectExit(0)
              .total();

      assertThat(nginx.awaitRequests(6))
          .containsExactlyElementsOf(
              IntStream.of(1, 2)
                  .boxed()
                  .flatMap(
                      n ->
                          List.of(
                                  " bytes=0-999 1000",
                                  " bytes=1000-1999 1000",
                                  " bytes=2000-2999 500")
                              .stream()
                              .map(part -> n + part))
                  .toList());
      assertThat(total.counter("objects_played")).isEqualTo(2);
    }
  }

  @Test
  void repliesToRangesAreToldApartAsNginxLogsThem() throws IOException {
    Files.write(directory.resolve("film"), new byte[2_500]);
    String site = "root " + directory + "; location /whole { return 200 ok; }";
    try (RealNginx nginx = RealNginx.start(directory, "", site)) {
      Figures total =
          run(
                  "http --requests 200 --range-offset unif(0,5000) --range-length 100 --ok-status 416 --request-file",
                  write("/film\n/whole\n"),
                  nginx.url(""))
              .expectExit(0)
              .total();

      List<String> statuses = column(nginx, 200, 2);
      assertThat(total.counter("ranges_ignored")).isEqualTo(100);
      assertThat(total.counter("ranges_served"))
          .isPositive()
          .isEqualTo(Collections.frequency(statuses, "206"));
      assertThat(total.counter("ranges_unsatisfiable"))
          .isPositive()
          .isEqualTo(Collections.frequency(statuses, "416"));
    }
  }

  @Test
  void theOriginsBytesAreComparedAndRobotsPlayToo() {
    try (BuiltInServer origin = BuiltInServer.origin()) {
      String url = "http://" + origin.address() + "/bytes/9000000000";
      Figures http = run("http --requests 50 --range-length exp(50KB)", url).expectExit(0).total();
      Figures robots =
          run(
                  "polyclt --goal 100 --range-segment 4KB --expect-status 206 --origin",
                  origin.address())
              .expectExit(0)
              .total();

      assertThat(http.counter("ranges_compared")).isEqualTo(50);
      assertThat(robots.counter("ranges_served")).isEqualTo(100);
      assertThat(robots.counter("objects_played")).isBetween(1L, 99L);
    }
  }

  @Test
  void rangesThatStartAtZeroForWantOfASizeAreCountedAndNoted() {
    try (BuiltInServer origin = BuiltInServer.origin()) {
      String flags = "http --requests 30 --connections 1 --range-length 100";
      String url = "http://" + origin.address() + "/bytes/9000";
      var fresh = run(flags, url + "/{n}").expectExit(0);
      var repeated = run(flags, url).expectExit(0);

      assertThat(fresh.total().counter("ranges_size_unknown")).isEqualTo(30);
      assertThat(fresh.out()).contains("30 ranges started at 0", "--range-offset");
      assertThat(repeated.total().counter("ranges_size_unknown")).isEqualTo(1);
      assertThat(repeated.out()).doesNotContain("--range-offset");
    }
  }

  @Test
  void oneErrorPageWithStatus200FailsTheRunUnlessAThresholdAllowsIt() throws IOException {
    String site = "location = /7 { return 200 oops; } location / { return 200 welcome; }";
    try (RealNginx nginx = RealNginx.start(directory, "", site)) {
      String flags = "http --requests 300 --expect-status 2xx --expect-body welcome";

      Run run = run(flags, nginx.url("/{n}")).expectExit(1);

      assertThat(run.total().counter("checks_failed")).isEqualTo(1);
      assertThat(run.out()).contains("unexpected_body", "no \"welcome\" in the body");
      run(flags + " --threshold errors<1%", nginx.url("/{n}")).expectExit(0);
    }
  }

  @Test
  void checkExplainsAFileAndShowsNoCredential() throws IOException {
    Run run = Run.command("check", write("GET /a\nCookie: hush\n\nPOST /b\n")).expectExit(0);

    assertThat(run.out())
        .contains("vegeta's targets, with 2 requests sent in order", "50.0%  GET /a, 1 header")
        .doesNotContain("hush");
  }

  @Test
  void aReplaySaysThatItIgnoresWeights() throws IOException {
    Path plan =
        Files.writeString(
            directory.resolve("plan.yaml"),
            "{workloads: {replay: {url: '127.0.0.1:1', file: %s}}, phases: {name: a, requests: 1}}"
                .formatted(write("url,weight\n/a,90\n/b,9\n")));

    assertThat(Run.command("check", plan).expectExit(0).err()).contains("whatever its weight");
  }

  private Run run(String words, Object... more) {
    return Run.load(
        directory, Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray());
  }

  private Path write(String text) throws IOException {
    return Files.writeString(directory.resolve("requests.txt"), text);
  }

  private static List<String> column(RealNginx nginx, int requests, int index) {
    return nginx.awaitRequests(requests).stream().map(line -> line.split(" ", -1)[index]).toList();
  }
}
