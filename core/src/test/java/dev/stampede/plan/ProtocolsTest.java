package dev.stampede.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.Default;
import dev.stampede.document.Yaml;
import dev.stampede.input.InputException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProtocolsTest {
  private record Listing(String name, List<Class<? extends Traffic>> sections)
      implements Protocol {}

  @Test
  void twoProtocolsCannotShareANameOrASection() {
    assertRefused(new Listing("stub", List.of()), "both take the name \"stub\"");
    assertRefused(
        new Listing("other", List.of(SampleProtocol.Section.class)),
        "both take the section \"stub\"");
  }

  @Test
  void aSectionMustBeAPublicRecord() {
    assertRefused(new Listing("other", List.of(Traffic.class)), "Traffic must be a public record");
  }

  @Test
  void theProtocolThatAPlanLacksIsFoundInAnyWorkload() {
    assertThat(lacked("workloads: [{stub: {}}, {name: b, echo: {server: x}}]")).contains("echo");
    assertThat(lacked("workloads: {echo: {server: x}}")).contains("echo");
    for (String other :
        List.of(
            "workloads: {stub: {}, echo: {}}",
            "workloads: {node_labels: {}}",
            "workloads: 5",
            "name: a")) {
      assertThat(lacked(other)).as(other).isEmpty();
    }
  }

  public record Mood(@Default("7") int mood) implements PhaseSettings {
    @Override
    public List<String> describe() {
      return List.of();
    }

    @Override
    public void check(Phase phase, List<Workload> workloads) {}
  }

  @Test
  void settingsThatAPhaseLeavesOutHaveTheirDefaults() {
    assertThat(Phase.preload().settings(Mood.class))
        .isEqualTo(new Mood(7))
        .isSameAs(Phase.preload().settings(Mood.class));
  }

  private static Optional<String> lacked(String plan) {
    return Protocols.lackedBy(Yaml.parse(plan, "plan"));
  }

  private static void assertRefused(Protocol second, String words) {
    assertThatThrownBy(() -> Protocols.checked(List.of(new SampleProtocol(), second)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("STAMPEDE_PLUGINS", words);
  }
}
