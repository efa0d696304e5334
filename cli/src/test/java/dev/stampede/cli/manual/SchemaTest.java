package dev.stampede.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An editor that follows the schema, and the reader, agree. */
class SchemaTest {
  private static final String WEB = "{http: {url: 'http://127.0.0.1:1/'}}";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"plan", "campaign"})
  void theFileThatIsCheckedInIsCurrentValidAndDescribed(String kind) throws IOException {
    String name = kind + ".schema.json";
    String text = Run.command("schema", kind).expectExit(0).out();
    Run.command("schema", "--out", directory).expectExit(0);
    JsonNode schema = Json.MAPPER.readTree(text);
    List<String> undescribed = new ArrayList<>();
    for (JsonNode section : schema.findValues("properties")) {
      section.properties().stream()
          .filter(field -> !field.getValue().has("description"))
          .forEach(field -> undescribed.add(field.getKey()));
    }

    assertThat(undescribed).as("fields that descriptions.yaml lacks").isEmpty();
    assertThat(Files.readString(directory.resolve(name))).isEqualTo(text);
    assertThat(ManualPage.text(ManualPage.ROOT.resolve("schema/" + name)))
        .withFailMessage("schema/%s is out of date. Run: ./stampede schema --out schema", name)
        .isEqualTo(text);
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(SchemaLocation.of(SpecificationVersion.DRAFT_7.getDialectId()))
                .validate(schema))
        .isEmpty();
  }

  static List<Path> examples() {
    return ManualPage.files("examples", ".yaml");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleNamesItsSchemaAndFitsItBeforeAndAfterResolving(Path example) {
    String text = ManualPage.text(example);
    String kind = Editor.typed(text).has("plan") ? "campaign" : "plan";
    String resolved = Run.command("check", example, "--print-plan").expectExit(0).out();

    assertThat(text)
        .startsWith("# yaml-language-server: $schema=../schema/" + kind + ".schema.json\n");
    assertThat(Editor.complaints(text)).isEmpty();
    assertThat(Stream.of(resolved.split("(?m)^---.*\n", -1)).filter(plan -> !plan.isEmpty()))
        .isNotEmpty()
        .allSatisfy(plan -> assertThat(Editor.complaints(plan)).isEmpty());
  }

  static List<Path> saved() {
    return ManualPage.files("cli/src/test/saved", ".yaml");
  }

  @ParameterizedTest
  @MethodSource("saved")
  void aSavedPlanFits(Path plan) {
    assertThat(Editor.complaints(ManualPage.text(plan))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          drain: 1.5 Seconds             |
          drain: 0                       |
          drain:                         |
          idle_timeout: None             |
          seed: 1_000                    |
          seed: '7'                      |
          name: 2026                     |
          transport: IO-Uring            |
          log_limit: 1.5 MiB             |
          log_limit: 4096                |
          thresholds: p99 < 5ms          |
          thresholds:                    |
                                         | {rate: 10k/2min, arrival: Even, http: {url: '127.0.0.1:1'}}
                                         | {rate: 500, http: {url: '127.0.0.1:1', keep_alive: No, ok_statuses: 404}}
                                         | {think_time: 'exp:5ms', http: {url: '127.0.0.1:1', body: {base64: AAEC}}}
                                         | {http: {url: 'https://127.0.0.1:1', headers: {X-Id: 7}, tls: }}
                                         | {memcached: {servers: '127.0.0.1:1', verify: 55p, key_size: 20, tls: none}}
                                         | {polygraph: {origins: ':1', http_version: 1.0, contents: {size: 100}}}
          """)
  void bothTakeEverySpellingOfAValue(String top, String workload) throws IOException {
    String plan = plan(top, workload);

    check(plan).expectExit(0);
    assertThat(Editor.complaints(plan)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          sead       | sead: 1             |
          concurency |                     | {concurency: 4, http: {url: '127.0.0.1:1'}}
          uri        |                     | {http: {url: '127.0.0.1:1', uri: /}}
          gest       |                     | {memcached: {servers: ['127.0.0.1:1'], mix: {gest: 1}}}
          seed       | seed: many          |
          seed       | seed: 1.5           |
          seed       | seed: [1]           |
          drain      | drain: 5            |
          drain      | drain: 5 parsecs    |
          drain      | drain: none         |
          log_limit  | log_limit: 5XB      |
          thresholds | thresholds: [fast]  |
          transport  | transport: select   |
          rate       |                     | {rate: 5/fortnight, http: {url: '127.0.0.1:1'}}
          keep_alive |                     | {http: {url: '127.0.0.1:1', keep_alive: maybe}}
          headers    |                     | {http: {url: '127.0.0.1:1', headers: [a]}}
          body       |                     | {http: {url: '127.0.0.1:1', body: {path: a}}}
          http       |                     | {http: '127.0.0.1:1'}
          protocol   |                     | {memcached: {servers: ['127.0.0.1:1'], protocol: ascii}}
          verify     |                     | {memcached: {servers: ['127.0.0.1:1'], verify: 55}}
          servers    |                     | {memcached: {servers: [localhost]}}
          ignore     |                     | {polygraph: {origins: [':1'], ignore: [all]}}
          url        |                     | {cache: {objects: 5}}
          servers    |                     | {memcached: {protocol: meta}}
          keys       |                     | {memcached: {servers: ['127.0.0.1:1'], keyspace: {name: a}}}
          polygraph  |                     | {name: idle}
          workloads  |                     | {http: {url: '127.0.0.1:1'}, memcached: {servers: ['127.0.0.1:1']}}
          """)
  void bothRefuseAWrongKeyTypeChoiceOrGap(String blamed, String top, String workload)
      throws IOException {
    String plan = plan(top, workload);

    check(plan).expectExit(2);
    assertThat(Editor.complaints(plan)).anyMatch(complaint -> complaint.contains(blamed));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "phases: [{duration: 1s}]",
        "workloads: [" + WEB + "]",
        "matrix: {seed: [1, 2]}",
        "{plan: {workloads: [" + WEB + "], phases: [{duration: 1s}]}, repeat: 3}",
        "plan: {workloads: [" + WEB + "], phases: [{length: 1s}]}"
      })
  void bothRefuseAnIncompletePlanOrAWrongCampaign(String document) throws IOException {
    check(document).expectExit(2);
    assertThat(Editor.complaints(document)).isNotEmpty();
  }

  /** The schema cannot require the URL, since a list of requests may name its own servers. */
  @Test
  void theReaderRefusesHttpWithNeitherAUrlNorRequests() throws IOException {
    check(plan(null, "{http: {method: GET}}")).expectExit(2);
  }

  @Test
  void aCampaignMayLeavePartOfItsPlanToTheMatrix() throws IOException {
    String campaign =
        """
        plan: {workloads: [{http: {}}], phases: [{duration: 1s}]}
        matrix: {workloads.0.http.url: ['127.0.0.1:1', '127.0.0.1:2']}
        """;

    check(campaign).expectExit(0);
    assertThat(Editor.complaints(campaign)).isEmpty();
  }

  private static String plan(String top, String workload) {
    return "workloads: [%s]\nphases: [{duration: 1s}]\n%s\n"
        .formatted(workload == null ? WEB : workload, top == null ? "" : top);
  }

  private Run check(String document) throws IOException {
    return Run.command("check", Files.writeString(directory.resolve("plan.yaml"), document));
  }
}
