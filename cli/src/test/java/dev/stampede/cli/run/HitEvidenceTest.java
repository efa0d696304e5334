package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.RunResult;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run makes of a cache that answers every fourth request by itself. */
class HitEvidenceTest {
  @TempDir private Path directory;

  @Test
  void hitsAndMissesAreTimedApartAndCountedOnce() throws IOException {
    try (ScriptedServer cache = cache("X-Cache-Status: STALE", "X-Cache-Status: REVALIDATED")) {
      Run run =
          http(cache, "--threshold", "hit.p99 < 1min", "--threshold", "get.completed == 40")
              .expectExit(0);

      assertThat(run.total().completed()).isEqualTo(40);
      assertThat(run.result().operations())
          .map(part -> part.name() + " " + part.figures().responseUs().count())
          .containsExactly("http.get 40", "http.hit 10", "http.miss 30");
      assertThat(run.total().counters())
          .containsEntry("served_stale", 10L)
          .containsEntry("revalidated", 30L)
          .containsEntry("judged_by.x_cache", 40L);
      assertThat(run.out()).contains("X-Cache-Status (40)").doesNotContain("X-Cache (");
    }
  }

  @Test
  void anAgeOnlyOnHitsGivesTheRatioFromTheFirstReply() throws IOException {
    try (ScriptedServer cache = cache("Age: 0", "Server: origin")) {
      RunResult result = http(cache).expectExit(0).result();

      assertThat(result.total().hitRatio()).isEqualTo(0.25);
      assertThat(result.total().byteHitRatio()).isEqualTo(0.25);
      assertThat(result.nodes().get(0).figures().hitRatio()).isEqualTo(0.25);
      assertThat(result.notes()).noneMatch(note -> note.contains("hit ratio"));
    }
  }

  @Test
  void anAgeOnEveryReplyGivesNoRatioAndFailsAThresholdOnIt() throws IOException {
    try (ScriptedServer cache = cache("Age: 30", "Age: 0")) {
      Run run = http(cache, "--threshold", "hit_ratio > 1%").expectExit(1);

      assertThat(run.json().findValues("hit_ratio").stream().filter(ratio -> !ratio.isNull()))
          .as("only the operation hit has one")
          .hasSize(1);
      assertThat(run.total().hitRatio()).isNull();
      assertThat(run.total().byteHitRatio()).isNull();
      assertThat(run.out()).contains("no data", "30 of the replies had only an Age", "--hit-if");
    }
  }

  @Test
  void robotsFindNoFaultsOnWeakEvidence() throws IOException {
    try (ScriptedServer cache = cache("Server: ATS/9\r\nAge: 1", "Server: ATS/9\r\nAge: 0")) {
      RunResult result = robots(cache, "ignore: []");

      assertThat(result.total().hitRatio()).isNull();
      assertThat(result.total().offeredHitRatio()).isPositive();
      assertThat(result.total().counters()).doesNotContainKeys("false_hits", "false_misses");
      assertThat(result.notes()).anyMatch(note -> note.contains("insert_response_via_str"));
    }
  }

  @Test
  void aRuleServesEveryHttpWorkload() throws IOException {
    Path trace = Files.writeString(directory.resolve("trace.txt"), "/a\n".repeat(40));
    try (ScriptedServer cache = cache("X-Tier: ram\r\nX-Cache: MISS", "X-Cache: HIT")) {
      String rule = "X-Tier: ^ram$";

      assertThat(http(cache, "--hit-if", rule).total().hitRatio()).isEqualTo(0.25);
      assertThat(robots(cache, "hit_if: '" + rule + "'").total().hitRatio()).isEqualTo(0.25);
      assertThat(
              Run.load(directory, "replay", cache.url(), "--trace", trace, "--hit-if", rule)
                  .total()
                  .counters())
          .containsEntry("hits", 10L)
          .containsEntry("judged_by.hit_if", 40L);
      assertThat(http(cache, "--hit-if", "X-Teir: ram").out()).contains("No reply matched");
      assertThat(http(cache, "--hit-if", "X-Tier: (").expectExit(2).err())
          .contains("--hit-if", "not a regular expression");
    }
  }

  private Run http(ScriptedServer cache, String... flags) {
    String command = "http|" + cache.url() + "|--requests|40|-c|1|" + String.join("|", flags);
    return Run.load(directory, (Object[]) command.split("\\|", 0));
  }

  private RunResult robots(ScriptedServer cache, String setting) throws IOException {
    Path plan =
        Files.writeString(
            directory.resolve("robots.yaml"),
            """
            workloads: [{concurrency: 1, polygraph: {origins: ['%s'], hit_ratio: 50%%, %s}}]
            phases: [{requests: 40}]
            """
                .formatted(cache.address(), setting));
    return Run.load(directory, "run", plan).expectExit(0).result();
  }

  private static ScriptedServer cache(String hit, String miss) throws IOException {
    AtomicInteger turn = new AtomicInteger();
    return new ScriptedServer(
        ScriptedServer.eachRequest(
            socket ->
                ScriptedServer.write(
                    socket,
                    "HTTP/1.1 200 OK\r\n%s\r\nContent-Length: 2\r\n\r\nok"
                        .formatted(turn.incrementAndGet() % 4 == 0 ? hit : miss))));
  }
}
