package dev.stampede.api.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.BindContext;
import dev.stampede.document.Content;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.document.YamlWriter;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.input.InputException;
import dev.stampede.plan.Arrival;
import dev.stampede.plan.ErrorLimit;
import dev.stampede.plan.Pacing;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Ramp;
import dev.stampede.plan.Threshold;
import dev.stampede.stats.Metric;
import dev.stampede.stats.Timing;
import dev.stampede.units.Rate;
import dev.stampede.units.Ratio;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanYamlTest {
  private static final String PLAN =
      """
      name: shop
      workloads:
        - name: web
          concurrency: 8
          rate: 2k/s
          http:
            url: http://127.0.0.1:8080/a b
            headers: {Accept: text/html, Authorization: Bearer hunter2}
        - name: kv
          think_time: exp(5ms)
          memcached: {servers: 127.0.0.1:11211}
      phases:
        - {name: ramp, duration: 5s, load: 10%..100%, measured: false}
        - {name: top, duration: 1min, requests: 1_000_000, errors: 5%}
      thresholds:
        - kv.get.p99.9 < 2ms
      """;

  private static PlanBuilder builder(String yaml, Map<String, String> variables) {
    return new PlanBuilder(Yaml.parse(yaml, "plan.yaml"), new BindContext(null, variables));
  }

  private static Plan read(String yaml) {
    return builder(yaml, Map.of()).bind(Plan.class);
  }

  @Test
  void readsSectionsAndFillsInDefaults() {
    Plan plan = read(PLAN);

    assertThat(plan.workloads().get(0).pacing())
        .isEqualTo(new Pacing.OpenLoop(new Rate(2_000), Arrival.POISSON));
    assertThat(((HttpTraffic) plan.workloads().get(0).traffic()).resolved().get(0).url().target())
        .isEqualTo("/a%20b");
    assertThat(plan.workloads().get(1).concurrency()).isEqualTo(16);
    assertThat(plan.phases().get(0).load()).isEqualTo(new Ramp(0.1, 1));
    assertThat(plan.phases().get(1).goal().requests()).isEqualTo(1_000_000);
    assertThat(plan.phases().get(1).goal().errors())
        .isEqualTo(new ErrorLimit.Share(new Ratio(0.05)));
    assertThat(plan.thresholds().get(0))
        .extracting(Threshold::scope, Threshold::metric, Threshold::limit)
        .containsExactly("kv.get", new Metric.Percentile(Timing.RESPONSE, 99.9), 2_000.0);
  }

  @ParameterizedTest
  @CsvSource({"cafe\u0301", "कैश"})
  void aWorkloadsNameMayHaveCombiningMarks(String name) {
    Plan plan = read(PLAN.replace("kv", name));

    assertThat(plan.workloads().get(1).name()).isEqualTo(name);
    assertThat(plan.thresholds().get(0).scope()).isEqualTo(name + ".get");
  }

  @Test
  void aSavedPlanHidesItsSecretsAndReadsBackGivenThem() {
    String saved = YamlWriter.write(read(PLAN));

    assertThat(saved).doesNotContain("hunter2").contains("text/html");
    assertThat(builder(saved, Map.of("STAMPEDE_AUTHORIZATION", "Bearer hunter2")).bind(Plan.class))
        .isEqualTo(read(PLAN));
    assertThatThrownBy(() -> read(saved))
        .hasMessageContaining("the environment variable STAMPEDE_AUTHORIZATION is not set");
  }

  @Property(seed = "2")
  void anyBodyAndNameSurviveSaving(
      @ForAll byte[] binary,
      @ForAll @Chars({' ', '\n', ':', '#', '-', '"', '\'', 'a', '~', '{', '|'}) String text) {
    for (Content body : List.of(new Content(binary), Content.of(text))) {
      Plan plan =
          builder(PLAN, Map.of())
              .set("workloads.web.http.headers", Map.of(), "test")
              .set("workloads.web.http.body", body, "test")
              .set(
                  "name",
                  "=" + text.substring(0, Math.min(100, text.length())).replace('\n', ' '),
                  "test")
              .bind(Plan.class);

      assertThat(read(YamlWriter.write(plan))).isEqualTo(plan);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      concurrency: 8|concurency: 8|plan.yaml:4: unknown field "concurency" in workload "web". Did you mean "concurrency"?
      concurrency: 8|concurrency: 0|plan.yaml:4: concurrency must be from 1 to 1,000,000, not 0.
      concurrency: 8|rate: 1/s|plan.yaml:5: "rate" is given twice, first at plan.yaml:4.
      rate: 2k/s|rate: quick|plan.yaml:5: "quick" is not a rate.
      name: kv|name: web|plan.yaml:9: two workloads are named "web".
      think_time: exp(5ms)|arrival: even|plan.yaml:10: arrival needs a rate.
      duration: 5s,|errors: 5,|plan.yaml:13: a ramp runs along a duration, a number of requests or a fill.
      kv.get.p99.9|kv.gett.p99|plan.yaml:16: the plan has no workload or operation "kv.gett". Did you mean "kv.get"?
      kv.get.p99.9 < 2ms|p99 < 2|plan.yaml:16: "2" is not a time.
      kv.get.p99.9 < 2ms|eror < 1%|plan.yaml:16: unknown metric "eror". Did you mean "errors"?
      Accept: text/html|Accept: "a\\r\\nX: b"|plan.yaml:8: the value of Accept must be one line
      name: shop|format: 2|plan.yaml:1: this is format 2, from a later version of Stampede.
      `    http:`|`\thttp:`|plan.yaml:6: YAML does not allow tabs in indentation.
      """)
  void anErrorNamesItsLineAndCause(String good, String bad, String message) {
    assertThatThrownBy(() -> read(PLAN.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void overridesReachListItemsByNameOrIndexAndAreBlamedByFlag() {
    Plan plan =
        builder(PLAN, Map.of())
            .override("workloads.web.rate=9/s", "--set")
            .override("phases[1].requests=none", "--set")
            .bind(Plan.class);

    assertThat(plan.workloads().get(0).rate()).isEqualTo(new Rate(9));
    assertThat(plan.phases().get(1).goal().requests()).isNull();
    assertThatThrownBy(
            () ->
                builder(PLAN, Map.of())
                    .override("workloads.web.timeout=0", "--set")
                    .bind(Plan.class))
        .hasMessage("--set: timeout must be above zero.");
  }

  @Test
  void aliasBombsAndDeepNestingAreRefused() {
    StringBuilder bomb = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x]\n");
    for (int i = 1; i < 20; i++) {
      bomb.append("a")
          .append(i)
          .append(": &a")
          .append(i)
          .append(" [")
          .append(("*a" + (i - 1) + ", ").repeat(8))
          .append("]\n");
    }

    assertThatThrownBy(() -> read(bomb.toString())).hasMessageContaining("limit of 200,000 values");
    assertThatThrownBy(() -> read("[".repeat(100_000)))
        .hasMessageContaining("deeper than the limit");
  }

  @Property(seed = "3", tries = 500)
  void aDamagedPlanIsReadOrRefusedButNeverCrashes(
      @ForAll @IntRange(max = 400) int at,
      @ForAll @IntRange(max = 12) int cut,
      @ForAll @CharRange(from = 0, to = 126) char stray) {
    try {
      assertThat(read(PLAN.substring(0, at) + stray + PLAN.substring(at + cut)).workloads())
          .isNotEmpty();
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("plan.yaml:");
    }
  }
}
