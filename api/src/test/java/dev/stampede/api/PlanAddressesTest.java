package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanAddressesTest {
  private static final String TEMPLATE =
      """
      max_lag: 30s
      workloads:
        - {name: web, concurrency: 1, http: {url: 'http://%s/bytes/7/x?a=b'}}
        - {name: kv, concurrency: 2, memcached: {servers: [%s]}}
        - {name: more, concurrency: 1, memcached: {servers: [%s]}}
        - name: robots
          concurrency: 2
          polygraph:
            origins: ['127.0.0.1:4', '127.0.0.1:5']
            proxies: [%s]
            contents: [{name: page, size: 3KB}]
            sites: [{origins: ['127.0.0.1:5'], contents: {page: 2}}]
      phases: [{requests: 200}]
      target_counters: [{memcached: '%s'}]
      """;
  private static final LoadPlan WRITTEN =
      plan("127.0.0.1:1", "'127.0.0.1:2', '127.0.0.1:3'", "'127.0.0.1:2'", "", "127.0.0.1:2");

  private static LoadPlan plan(Object... addresses) {
    return LoadPlan.parse(TEMPLATE.formatted(addresses));
  }

  @Test
  void aNewTargetChangesAddressesAndNothingElse() {
    String at = "127.0.0.1:9";
    String quoted = "'" + at + "'";

    assertThat(WRITTEN.withTarget(at).toYaml())
        .isEqualTo(plan(at, quoted, quoted, quoted, at).toYaml());
    assertThat(WRITTEN.withTarget("web", at).toYaml())
        .isEqualTo(WRITTEN.toYaml().replace("127.0.0.1:1/", at + "/"))
        .isNotEqualTo(WRITTEN.toYaml());
    assertThatThrownBy(() -> WRITTEN.withTarget("wbe", at))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("[web, kv, more, robots]");
  }

  @Test
  void builtInServersAnswerEveryWorkloadAndAreSharedAsThePlanSharesThem() {
    try (BuiltInServers servers = BuiltInServers.startFor(WRITTEN);
        LoadGenerator generator = LoadGenerator.inProcess()) {
      LoadResult result = generator.run(servers.plan());

      assertThat(result.passed()).as("%s", result).isTrue();
      assertThat(result.total().completed()).isEqualTo(200);
      assertThat(servers.of("web").counters())
          .containsEntry("requests", result.workloads().get("web").completed());
      assertThat(servers.of("more")).isSameAs(servers.of("kv"));
      assertThat(servers.plan().toYaml()).doesNotContainPattern("127\\.0\\.0\\.1:\\d\\b");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http: {url: 'https://127.0.0.1:1/'}",
        "memcached: {servers: ['127.0.0.1:1'], protocol: binary}",
        "memcached: {servers: ['127.0.0.1:1'], udp: gets}"
      })
  void whatNoBuiltInServerSpeaksIsRefusedByWorkload(String section) {
    LoadPlan plan =
        LoadPlan.parse("workloads: [{name: odd, " + section + "}]\nphases: [{requests: 1}]");

    assertThatThrownBy(() -> BuiltInServers.startFor(plan))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("workloads.odd: ");
  }
}
