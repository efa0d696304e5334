package dev.stampede.cli.cluster;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.testing.Ports;
import dev.stampede.testing.Spawned;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A coordinator and three nodes, each a process on loopback, with TLS and a token. */
final class TestCluster implements AutoCloseable {
  static final List<String> NAMES = List.of("a", "b", "c");

  private final Path home;
  private final int port = Ports.free();
  private final int api = Ports.free();
  private final int health = Ports.free();
  private final Map<String, Spawned> nodes = new HashMap<>();
  private final List<Spawned> started = new ArrayList<>();
  private Spawned coordinator;

  /** The nodes start first, and wait for the coordinator. */
  TestCluster(Path home) {
    this.home = home;
    Run.command("certs", home.resolve("certs")).expectExit(0);
    NAMES.forEach(this::startNode);
    coordinator = startCoordinator();
  }

  Spawned coordinator() {
    return coordinator;
  }

  Spawned node(String name) {
    return requireNonNull(nodes.get(name));
  }

  /** Where node a serves its probes. */
  int healthPort() {
    return health;
  }

  String joinAddress() {
    return "127.0.0.1:" + port;
  }

  Path runs() {
    return home.resolve("data/runs");
  }

  /** All that any member has printed. */
  String logs() {
    return started.stream()
        .map(member -> member.out() + member.err())
        .collect(Collectors.joining("\n"));
  }

  /** Starts again whatever has died, and waits until every node is free. */
  void mend() {
    coordinator = coordinator.handle().isAlive() ? coordinator : startCoordinator();
    NAMES.stream().filter(name -> !node(name).handle().isAlive()).forEach(this::startNode);
    await()
        .atMost(Spawned.PATIENCE.multipliedBy(2))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofSeconds(1))
        .untilAsserted(
            () -> {
              Run status = command("status");
              assertThat(status.out())
                  .as("%s%s", status.err(), logs())
                  .containsPattern("(?s)0 runs in the queue.*a +idle.*b +idle.*c +idle");
            });
  }

  /** Runs a command against this cluster, in this process. */
  Run command(Object... arguments) {
    return Run.command(aimed(arguments));
  }

  Run load(Object... arguments) {
    return Run.load(home, aimed(arguments));
  }

  Object[] aimed(Object... arguments) {
    return Stream.concat(
            Stream.of(arguments),
            Stream.of("--coordinator", "127.0.0.1:" + api, "--certs", home.resolve("certs/client")))
        .toArray();
  }

  @Override
  public void close() {
    started.forEach(Spawned::close);
  }

  /** Node c is twice as strong, and takes all its settings from variables. */
  private void startNode(String name) {
    List<Object> command = new ArrayList<>(List.of("env"));
    if (name.equals("c")) {
      command.addAll(
          List.of(
              "STAMPEDE_JOIN=" + joinAddress(),
              "STAMPEDE_NAME=c",
              "STAMPEDE_WEIGHT=2",
              "STAMPEDE_LABELS=id=c,kind=busy",
              "STAMPEDE_CERTS=certs/node",
              "STAMPEDE_ALLOW_TARGETS=127.0.0.1/32"));
    }
    command.addAll(StampedeProcess.command());
    command.add("node");
    if (name.equals("a")) {
      command.addAll(List.of("--health", ":" + health));
    }
    if (!name.equals("c")) {
      command.addAll(
          List.of(
              "--join",
              joinAddress(),
              "--name",
              name,
              "--labels",
              name.equals("a") ? "id=a" : "id=b,kind=busy",
              "--certs",
              "certs/node"));
    }
    nodes.put(name, keep(Spawned.program(home, command.toArray())));
  }

  private Spawned startCoordinator() {
    return keep(
        StampedeProcess.start(
            home,
            "coordinator",
            "--bind",
            joinAddress(),
            "--api",
            ":" + api,
            "--data",
            "data",
            "--certs",
            "certs/coordinator"));
  }

  private Spawned keep(Spawned member) {
    started.add(member);
    return member;
  }
}
