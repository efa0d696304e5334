package dev.stampede.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.Capacity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How {@link NodeSelection} treats nodes that lack a protocol. */
class NodeProtocolsTest {
  private static final Plan PLAN =
      Binder.bind(
          Plan.class,
          Yaml.parse(
              "{workloads: [{http: {url: '127.0.0.1:1'}}], phases: [{duration: 1s}]}", "plan"),
          BindContext.NONE);

  private final NodeRegistry.Entry a = node("a", false);
  private final NodeRegistry.Entry b = node("b", true);
  private final NodeRegistry.Entry c = node("c", false);
  private final NodeRegistry.Entry d = node("d", true);

  @Test
  void aRunOnAllNodesNamesEachThatLacksIt() {
    assertThat(reason(NodeSelection.of(PLAN, List.of(a, b, c, d), null)))
        .startsWith("nodes a, c lack the protocol \"http\".")
        .contains("STAMPEDE_PLUGINS");
  }

  @Test
  void aRunOnSomeNodesTakesThoseThatHaveIt() {
    assertThat(NodeSelection.of(PLAN, List.of(a, b, c, d), 2))
        .isEqualTo(new NodeSelection.Complete(List.of(b, d)));
  }

  @Test
  void aRunThatWouldNeedOneWithoutItNamesThatOne() {
    assertThat(reason(NodeSelection.of(PLAN, List.of(a, b, d), 3)))
        .startsWith("node a lacks the protocol \"http\".");
  }

  @Test
  void aRunWaitsWhileTooFewHaveJoined() {
    assertThat(NodeSelection.of(PLAN, List.of(a, b), 3))
        .isEqualTo(new NodeSelection.Lacking("Only 2 of 3 nodes joined"));
  }

  private static String reason(NodeSelection selection) {
    assertThat(selection).isInstanceOf(NodeSelection.MissingProtocol.class);
    return ((NodeSelection.MissingProtocol) selection).reason();
  }

  private static NodeRegistry.Entry node(String name, boolean hasHttp) {
    Map<String, Long> protocols = new HashMap<>(MessageCodec.protocols());
    if (!hasHttp) {
      protocols.remove("http");
    }
    return new NodeRegistry.Entry(
        null, name, new NodeOffer(1, 0, 0, Capacity.plain(1), protocols), 0);
  }
}
