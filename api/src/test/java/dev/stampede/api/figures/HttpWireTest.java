package dev.stampede.api.figures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.results.Figures;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the HTTP workloads put on the wire, as a server sees it, and whose time a wait is. */
class HttpWireTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok";

  @TempDir Path directory;

  @Test
  void everyWorkloadNamesItselfAndClosesWhenAsked() throws IOException {
    Files.writeString(directory.resolve("trace.txt"), "/trace\n");
    List<String> heads = new CopyOnWriteArrayList<>();
    AtomicInteger connections = new AtomicInteger();
    try (ScriptedServer server =
        new ScriptedServer(
            socket -> {
              connections.incrementAndGet();
              for (String head;
                  (head = ScriptedServer.readHead(socket.getInputStream())) != null; ) {
                heads.add(head);
                ScriptedServer.write(socket, OK);
              }
            })) {
      String replay = "replay: {url: '%s', file: trace.txt, headers: {Connection: close}}";
      run("http: {url: '%s', headers: {user-agent: mine}}".formatted(server.url()), 1);
      assertThat(heads.remove(0)).containsOnlyOnce("-agent: mine").doesNotContain("stampede/");

      run(replay.formatted(server.url()), 3);
      assertThat(connections).hasValue(1 + 3);
      assertThat(heads).allSatisfy(head -> assertThat(head).containsOnlyOnce("Connection: close"));

      run("http: {url: '%s'}".formatted(server.url()), 1);
      run("polygraph: {origins: ['%s']}".formatted(server.address()), 1);
      assertThat(heads)
          .hasSize(5)
          .allSatisfy(head -> assertThat(head).containsOnlyOnce("\r\nUser-Agent: stampede/"));
    }
  }

  @Test
  void aRobotNeverSendsAPostTwice() throws IOException {
    AtomicInteger posts = new AtomicInteger();
    try (ScriptedServer server =
        new ScriptedServer(
            socket -> {
              for (int n = 0; n < 2; n++) {
                String head = ScriptedServer.readHead(socket.getInputStream());
                if (head == null) {
                  return;
                }
                posts.addAndGet(head.contains("POST /") ? 1 : 0);
                ScriptedServer.write(socket, n == 0 ? OK : "");
              }
            })) {
      String robots = "polygraph: {origins: ['%s'], requests: {post: 100%%}}";
      Figures total = run(robots.formatted(server.address()), 10);

      assertThat(total.errorsByKind()).containsOnlyKeys("connection_closed");
      assertThat(total.counter("retries")).isZero();
      assertThat(posts.get()).isLessThanOrEqualTo(10);
    }
  }

  /** The origin serves one request at a time, so its service times cannot add up to more. */
  @Test
  void aWaitForARobotsOwnConnectionIsSendLag() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  Thread.sleep(20);
                  ScriptedServer.write(socket, OK);
                }))) {
      String robots = "rate: 10k/s, polygraph: {origins: ['%s'], connections: {per_robot: 1}}";
      Figures total = run(robots.formatted(server.address()), 30);

      assertThat(total.completed()).isEqualTo(30);
      assertThat(total.serviceUs().mean() * 30).isLessThan(1.5 * total.responseUs().max());
      assertThat(total.sendLagUs().max()).isGreaterThan(25 * 20_000);
    }
  }

  private Figures run(String workload, int requests) {
    String plan = "workloads: [{concurrency: 1, %s}]\nphases: [{requests: %d}]";
    return LocalRun.of(directory, plan.formatted(workload, requests)).total();
  }
}
