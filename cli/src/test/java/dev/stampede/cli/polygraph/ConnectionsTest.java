package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.testing.Ports;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionsTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n";
  private static final ScriptedServer.Script ANSWER =
      ScriptedServer.eachRequest(socket -> ScriptedServer.write(socket, OK));

  @TempDir Path directory;
  private final List<Integer> ports = new CopyOnWriteArrayList<>();

  private Run run(ScriptedServer.Script script, String options) throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            socket -> {
              ports.add(socket.getPort());
              script.serve(socket);
            })) {
      return RobotRig.polyclt(directory, server.address(), options);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--file_scan select --nagle no --linger_tout 1sec, 40",
    "--pconn_use_lmt const:8, 5",
    "--pconn_use_lmt max --robots 4, 4",
    "--pconn_use_lmt inf, 1",
    "--pconn_use_lmt none, 40",
    "--pconn_use_lmt max --robots 9 --conn_pool 2, 2",
    "--pconn_use_lmt max --robots 9 --conn_pool 2 --conn_pool_dyn yes, 9",
    "--pconn_use_lmt max --req_rate 9999/sec " + RobotRig.SECTION + "connections.per_robot=1, 1"
  })
  void theServerSeesAsManyConnectionsAsTheOptionsAllow(String options, int connections)
      throws IOException {
    Run run = run(ANSWER, "--goal 40 " + options).expectExit(0);

    assertThat(ports).hasSize(connections);
    assertThat(!options.contains("select") || run.result().nodes().get(0).transport().equals("nio"))
        .isTrue();
  }

  @Test
  void aRobotWithARateDoesNotWaitForReplies() throws IOException {
    CountDownLatch allArrived = new CountDownLatch(30);
    ScriptedServer.Script holding =
        ScriptedServer.eachRequest(
            socket -> {
              allArrived.countDown();
              allArrived.await();
              ScriptedServer.write(socket, OK);
            });

    assertThat(run(holding, "--goal 30 --req_rate 500/sec").expectExit(0).total().completed())
        .isEqualTo(30);
  }

  @Test
  void aReusedConnectionThatClosesIsRetried() throws IOException {
    Figures total =
        run(
                socket -> {
                  ScriptedServer.readHead(socket.getInputStream());
                  ScriptedServer.write(socket, OK);
                  ScriptedServer.readHead(socket.getInputStream());
                },
                "--goal 10 --pconn_use_lmt 100")
            .expectExit(0)
            .total();

    assertThat(total.counter("retries")).isEqualTo(9);
    assertThat(total.errors()).isZero();
  }

  @Test
  void portsAreTakenInTurnAndBadOnesSetAside() throws IOException {
    int low = Ports.free();
    while (Ports.free() != low + 1 || Ports.free() != low + 2 || Ports.free() != low + 3) {
      low = Ports.free();
    }
    int first = low;
    AtomicInteger served = new AtomicInteger();
    List<ServerSocket> squatters =
        new CopyOnWriteArrayList<>(
            List.of(new ServerSocket(first + 1, 1, java.net.InetAddress.getLoopbackAddress())));
    Run run =
        run(
            ScriptedServer.eachRequest(
                socket -> {
                  if (served.incrementAndGet() == 1) {
                    squatters.add(
                        new ServerSocket(first + 2, 1, java.net.InetAddress.getLoopbackAddress()));
                  }
                  ScriptedServer.write(socket, OK);
                }),
            "--goal 4 --xact_think 50ms --ports " + first + ":" + (first + 3));
    for (ServerSocket squatter : squatters) {
      squatter.close();
    }

    assertThat(ports).containsExactly(first, first + 3, first, first + 3);
    assertThat(run.expectExit(0).total().counter("bad_ports")).isEqualTo(1);
  }

  @Test
  void whileTheOnlyPortIsInUseEveryOtherRequestFailsForWantOfOne() throws IOException {
    int port = Ports.free();
    Figures total =
        run(
                ScriptedServer.eachRequest(socket -> {}),
                "--goal 6 --req_rate 200/sec --idle_tout 1sec --set drain=500ms --ports "
                    + port
                    + ":"
                    + port)
            .total();

    assertThat(ports).containsExactly(port);
    assertThat(total.errorsByKind()).isEqualTo(Map.of("no_ports", 5L));
  }

  @Test
  void robotsBindTheirSourceAddresses() throws IOException {
    List<String> sources = new CopyOnWriteArrayList<>();
    run(
            socket -> {
              sources.add(socket.getInetAddress().getHostAddress());
              ANSWER.serve(socket);
            },
            "--goal 10 --robots 2 "
                + RobotRig.SECTION
                + "connections.sources=[127.0.0.5,127.0.0.6]")
        .expectExit(0);

    assertThat(Set.copyOf(sources)).containsExactlyInAnyOrder("127.0.0.5", "127.0.0.6");
  }

  @Test
  void reachingTheDescriptorLimitEndsTheRun() throws IOException {
    Run run =
        run(ScriptedServer.eachRequest(socket -> {}), "--goal 1hr --req_rate 200/sec --fd_limit 5");

    assertThat(run.expectExit(3).out()).contains("limit of 5 open sockets");
    assertThat(ports).hasSizeLessThanOrEqualTo(5);
  }

  @Test
  void silenceEndsTheRunAtTheIdleTimeout() throws IOException {
    assertThat(
            run(ScriptedServer.eachRequest(socket -> {}), "--goal 1hr --idle_tout sec")
                .expectExit(3)
                .out())
        .contains("inactivity timeout");
  }

  @Test
  void theRateSearchFindsAServersCapacityAndWarmsNoUrl() throws IOException {
    List<String> requestLines = new CopyOnWriteArrayList<>();
    ScriptedServer.Script hundredASecond =
        socket -> {
          String head = ScriptedServer.readHead(socket.getInputStream());
          if (head != null) {
            requestLines.add(head.lines().findFirst().orElseThrow());
            synchronized (this) {
              Thread.sleep(10);
            }
            ScriptedServer.write(socket, OK);
          }
        };
    String out =
        run(
                hundredASecond,
                "--goal 20:2sec --req_rate 160/sec --maximize_req_rate --verb_lvl 4 --world_id w")
            .expectExit(0)
            .out();

    assertThat(Double.parseDouble(RobotRig.all("maximum request rate: ([\\d.]+)", out).get(0)))
        .isBetween(2.0, 125.0);
    assertThat(out).contains("rate search (bracket): 160.00 requests/sec", "| p-meas");
    assertThat(requestLines).doesNotHaveDuplicates().anyMatch(line -> line.contains("/w/"));
  }
}
