package dev.stampede.coordinator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.OriginSection;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.Capacity;
import dev.stampede.schedule.Layout;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which nodes serve a plan's origin, and where. */
class OriginPlacementTest {
  private final NodeRegistry.Entry a = node("a", Map.of());
  private final NodeRegistry.Entry b = node("b", Map.of("role", "origin"));
  private final NodeRegistry.Entry c = node("c", Map.of());
  private final NodeRegistry.Entry d = node("d", Map.of("role", "origin"));

  @Test
  void everyLabelledNodeIsTakenBeforeAnyOther() {
    assertThat(
            NodeSelection.of(
                plan("node_labels: {role: origin}, dedicated: true"), List.of(a, b, c, d), 3))
        .isEqualTo(new NodeSelection.Complete(List.of(a, b, d)));
  }

  @Test
  void aRunWaitsForItsOriginsAndForANodeBesideThem() {
    assertThat(NodeSelection.of(plan("node_labels: {role: origin}"), List.of(a, c), null))
        .isEqualTo(
            new NodeSelection.Lacking(
                "No node with the labels {role=origin} for the origin joined"));
    assertThat(NodeSelection.of(plan("node_labels: {role: origin}, nodes: 2"), List.of(a, b), null))
        .isEqualTo(
            new NodeSelection.Lacking(
                "Only 1 of 2 nodes with the labels {role=origin} for the origin joined"));
    assertThat(NodeSelection.of(plan("dedicated: true"), List.of(a), null))
        .isInstanceOf(NodeSelection.Lacking.class);
  }

  @Test
  void dedicatedNodesGetNoClients() {
    Plan plan = plan("node_labels: {role: origin}, dedicated: true");
    Layout layout =
        new Layout(plan, Stream.of(a, b, c, d).map(node -> node.offer().capacity()).toList());

    assertThat(layout.originNodes()).containsExactly(1, 3);
    assertThat(
            IntStream.range(0, 4)
                .map(node -> layout.partition(plan.workloads().get(0), node).size()))
        .containsExactly(8, 0, 8, 0);
  }

  @Test
  void addressesAreDealtInTurn() {
    OriginSection origin = plan("").origin();

    assertThat(origin.addresses(0, 1)).extracting(Endpoint::port).containsExactly(1, 2, 3);
    assertThat(origin.addresses(0, 2)).extracting(Endpoint::port).containsExactly(1, 3);
    assertThat(origin.addresses(4, 5)).extracting(Endpoint::port).containsExactly(2);
  }

  private static Plan plan(String origin) {
    String text =
        "{workloads: {http: {url: '127.0.0.1:1'}}, phases: {duration: 1s}, origin: {listen: [':1', ':2', ':3'], "
            + origin
            + "}}";
    return Binder.bind(Plan.class, Yaml.parse(text, "plan"), BindContext.NONE);
  }

  private static NodeRegistry.Entry node(String name, Map<String, String> labels) {
    return new NodeRegistry.Entry(
        null,
        name,
        new NodeOffer(1, 0, 0, new Capacity(1, 1, labels), MessageCodec.protocols()),
        0);
  }
}
