package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.cli.fixture.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options whose effect shows in the requests alone, with no server. */
class RequestStreamTest {
  @TempDir Path directory;

  private static String stream(String options) {
    return RobotRig.command("polyclt --do_ios no --prn_reqs yes --max-lag 30s " + options)
        .expectExit(0)
        .out();
  }

  private static List<String> urls(String options) {
    return RobotRig.all("^[A-Z]+ (\\S+) HTTP/1", stream(options));
  }

  private static List<Long> ids(String options) {
    return RobotRig.all("^GET \\S+/_(\\w{16})", stream(options)).stream()
        .map(id -> Long.parseLong(id, 16))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "'', /T/W/t00u/_0000000000000001",
    "--proxy 127.0.0.1:9, http://127.0.0.2/T/W/t00u/_0000000000000001",
    "--abs_urls yes --rep_cachable 1, http://127.0.0.2/T/W/t00c/_0000000000000001",
    "--abs_urls no --unique_urls 7, /http:/127.0.0.2/T/W/t00u/_0000000000000001?u=7"
  })
  void theUrlNamesTheOriginAndTheWorld(String options, String url) {
    assertThat(stream("--goal 1 --origin 127.0.0.2:80 --world_type T --world_id W " + options))
        .startsWith("GET " + url + " HTTP/1.1\nHost: 127.0.0.2:80\n")
        .contains("Connection: close\n");
  }

  @Test
  void onlyASeededWorldRepeatsItsUrls() {
    String options = "--goal 30 --recur 50p ";
    List<String> seeded = urls(options + "--unique_world yes");

    assertThat(urls(options + "--unique_world on --rng_seed 1")).isEqualTo(seeded);
    assertThat(urls(options)).doesNotContainAnyElementsOf(urls(options + "--world_id unique"));
    assertThat(ids(options + "--rng_seed 2")).isNotEqualTo(ids(options));
  }

  @Test
  void anyTwoRatiosFixTheThird() {
    List<String> urls = urls("--goal 10000 --dhr 30p --recur 0.5");

    assertThat(Set.copyOf(urls).size()).isCloseTo(5_000, within(200));
    assertThat(urls.stream().filter(url -> url.contains("/t00c/")).count())
        .isCloseTo(6_000, within(200L));
  }

  @Test
  void ordersPermuteOneSetOfUniqueUrls() {
    String options = "--goal 50 --unique_urls 1 --world_id w --rep_cachable 80p --dhr 50p --order ";
    List<String> first = urls(options + 1);

    assertThat(urls(options + 2))
        .doesNotHaveDuplicates()
        .isNotEqualTo(first)
        .hasSameElementsAs(first);
  }

  @Test
  void listedPathsComeFirst() throws IOException {
    Path list = Files.writeString(directory.resolve("urls.txt"), "\uFEFF/a.html\r\n\r\nb?c\r\n");

    assertThat(urls("--goal 3 --world_id w --world_urls " + list))
        .containsExactly("/a.html", "/b?c", "/Polygraph/w/t00u/_0000000000000003");
  }

  @Test
  void popularityAndCapacityDecideWhichObjectsRepeat() {
    String options = "--goal 3000 --world_cap 100 --pop_model ";

    assertThat(ids(options + "unif").stream().mapToLong(id -> id).average())
        .hasValueCloseTo(50.5, within(2.0));
    // The mean of Polygraph's zipf(100) is 21.2, counted from the newest.
    assertThat(ids(options + "zipf").stream().mapToLong(id -> id).average())
        .hasValueCloseTo(78.8, within(2.0));
    assertThat(ids(options + "zipf:3").stream().mapToLong(id -> id).average().orElseThrow())
        .isGreaterThan(85);
  }

  @ParameterizedTest
  @CsvSource({
    "--tmp_loc_delta 0, 0.95, 1",
    "--tmp_loc_delta 4, 0.05, 0.2",
    "--tmp_loc_delta 0 --tmp_loc_depth 19, 0, 0.05",
    "--tmp_loc_delta none, 0, 0.05"
  })
  void localitySetsTheDistanceOfRepeats(String options, double least, double most) {
    List<Long> ids = ids("--goal 2000 --recur 50p --tmp_loc const:20 " + options);
    int atDistance = 0;
    for (int i = 20; i < ids.size(); i++) {
      atDistance += ids.get(i).equals(ids.get(i - 20)) ? 1 : 0;
    }

    assertThat(atDistance / (double) (ids.size() - Set.copyOf(ids).size())).isBetween(least, most);
  }

  @Test
  void theRateIsPerRobotAndRobotsStartOverTheLaunchWindow() {
    Run run =
        RobotRig.polyclt(
            directory,
            "127.0.0.1:9",
            "--do_ios no --robots 100 --req_rate 1200/min --launch_win 500ms --goal 500ms");

    // Poisson counts, to four standard deviations.
    assertThat(run.expectExit(0).total().scheduled()).isCloseTo(1_000, within(130L));
    assertThat(run.result().phases().get(0).figures().scheduled()).isCloseTo(500, within(90L));
  }

  @Test
  void aRobotThinksBetweenRequests() {
    Run run =
        RobotRig.polyclt(
            directory, "127.0.0.1:9", "--do_ios no --xact_think const:50msec --goal 6");

    assertThat(run.expectExit(0).total().seconds()).isGreaterThan(0.2);
  }

  @Test
  void aPrintedPlanMakesTheSameRequests() throws IOException {
    String options =
        "--goal 40 --unique_world --dhr 20p --rep_cachable 80p --tmp_loc seq:3 --pconn_use_lmt bins(1=1,5..9=2) --linger_tout sec";
    Path plan =
        Files.writeString(directory.resolve("plan.yaml"), stream(options + " --print-plan"));

    assertThat(RobotRig.all("^GET (\\S+)", Run.load(directory, "run", plan).expectExit(0).err()))
        .hasSize(40)
        .isEqualTo(urls(options));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--robots 2 | needs a goal",
        "--goal 1:2:3 | --goal: \"1:2:3\" is not a goal",
        "--goal 5lightyears | --goal: \"5lightyears\" is not a time",
        "--goal 1 --dhr 55p | --dhr: a hit ratio of 55% is impossible",
        "--goal 1 --dhr 55p --recur 50p | --dhr: a hit ratio of 55p is impossible",
        "--goal 1 --dhr 10p --recur 50p --rep_cachable 80p | comes to 40.0%",
        "--goal 1 --req_rate 1/sec --xact_think 1s | exclude each other",
        "--goal 1 --nagle maybe | --nagle: \"maybe\" is not yes or no",
        "--goal 1 --ports 9:3 | --ports: ports run from",
        "--goal 1 --conn_pool_dyn yes | --conn_pool_dyn: only a pool can grow",
        "--goal 1 --tmp_loc_depth 5 | Give --tmp_loc too",
        "--goal 1 --world_id a/b | --world_id: a world's id goes in URLs",
        "--goal 1 --dump all | --dump: \"all\" names no message",
        "--goal 1 --log_size 1MB | Give --log too",
        "--goal 1 --maximize_req_rate yes | Give --req_rate",
        "--goal 1 --robots 0 | --robots: concurrency must be"
      })
  void badOptionsAreRefusedByName(String options, String message) {
    assertThat(RobotRig.command("polyclt --do_ios no " + options).expectExit(2).err())
        .contains(message);
  }
}
