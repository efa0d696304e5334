package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.RealNginx;
import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.ScriptedServer;
import dev.stampede.cli.fixture.SelfSigned;
import dev.stampede.results.Figures;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocketFactory;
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

  @Test
  void aNameWithNoDotAndAnUnderscoreIsSentAndVerified() throws IOException {
    SelfSigned signed = SelfSigned.of(directory, "my_edge");
    String directives =
        """
        ssl_certificate %s; ssl_certificate_key %s;
        if ($uri != /$ssl_server_name) { return 421; } return 200 ok;
        """
            .formatted(signed.certificate(), signed.key());
    try (RealNginx nginx = RealNginx.start(directory, "ssl", directives)) {
      String url = "https://127.0.0.1:" + nginx.port() + "/";
      Path ca = signed.certificate();

      http(url + "my_edge", "--tls-server-name", "my_edge", "--tls-ca", ca).expectExit(0);
      http(url + "edge", "--tls-server-name", "edge.", "--tls-no-verify").expectExit(0);
      http(url, "--tls-no-verify").expectExit(0);
      assertThat(http(url, "--tls-server-name", "your_edge", "--tls-ca", ca).expectExit(3).out())
          .contains("no name that matches your_edge");
      assertThat(http(url, "--tls-server-name", "my_edge").expectExit(3).out())
          .contains("TLS with");
    }
  }

  @Test
  void onlyCloseNotifyEndsABodyThatHasNoLength() throws IOException {
    SelfSigned signed = SelfSigned.of(directory, "cache.test");
    SSLSocketFactory tls =
        ((JdkSslContext)
                SslContextBuilder.forServer(signed.certificate().toFile(), signed.key().toFile())
                    .sslProvider(SslProvider.JDK)
                    .build())
            .context()
            .getSocketFactory();
    try (ScriptedServer server =
        new ScriptedServer(
            plain -> {
              Socket socket = tls.createSocket(plain, null, false);
              String head = ScriptedServer.readHead(socket.getInputStream());
              ScriptedServer.write(socket, "HTTP/1.1 200 OK\r\n\r\nsome of it");
              if (head != null && head.contains("/whole")) {
                // This leaves the socket beneath open, until the client has closed it.
                socket.shutdownOutput();
                plain.getInputStream().readAllBytes();
              }
            })) {
      String url = "https://" + server.address();

      assertThat(http(url + "/whole", "--tls-no-verify").total().completed()).isEqualTo(2);
      assertThat(http(url + "/cut", "--tls-no-verify").total().errorsByKind())
          .isEqualTo(Map.of("connection_closed", 2L));
    }
  }

  private Run http(String url, Object... flags) {
    return Run.load(
        directory,
        Stream.concat(
                Stream.of("http", url, "-c", 1, "--requests", 2, "--timeout", "60s"),
                Stream.of(flags))
            .toArray());
  }

  private Figures run(String workload, int requests) throws IOException {
    String plan = "{workloads: [{concurrency: 1, %s}], phases: [{requests: %d}]}";
    Path file =
        Files.writeString(directory.resolve("plan.yaml"), plan.formatted(workload, requests));
    return Run.load(directory, "run", file).total();
  }
}
