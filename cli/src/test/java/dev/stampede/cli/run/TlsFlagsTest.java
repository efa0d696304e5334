package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.SelfSigned;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The TLS flags of {@code stampede http}, against servers that speak it. */
class TlsFlagsTest {
  @TempDir Path directory;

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
          .contains("TLS with", "give --tls-ca FILE");
    }
  }

  @Test
  void onlyCloseNotifyEndsABodyThatHasNoLength() throws IOException {
    SSLSocketFactory tls = serverSide();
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

  @Test
  void everyHandshakeThatTheServerBreaksIsOneError() throws IOException {
    SSLSocketFactory tls = serverSide();
    AtomicInteger connections = new AtomicInteger();
    Set<Integer> broken = Set.of(2, 4, 5);
    try (ScriptedServer server =
        new ScriptedServer(
            plain -> {
              if (broken.contains(connections.incrementAndGet())) {
                plain.getInputStream().read();
                ScriptedServer.write(plain, "HTTP/1.1 400 Bad Request\r\n\r\n");
              } else {
                Socket socket = tls.createSocket(plain, null, false);
                ScriptedServer.readHead(socket.getInputStream());
                ScriptedServer.write(
                    socket, "HTTP/1.1 204 No Content\r\nConnection: close\r\n\r\n");
              }
              plain.getInputStream().readAllBytes();
            })) {
      String url = "https://" + server.address();
      Run run =
          Run.load(
              directory,
              "http",
              url,
              "-c",
              1,
              "--requests",
              7,
              "--timeout",
              "60s",
              "--tls-no-verify");

      assertThat(run.total().errorsByKind()).isEqualTo(Map.of("tls_failed", (long) broken.size()));
      assertThat(run.total().completed()).isEqualTo(7 - broken.size());
    }
  }

  private SSLSocketFactory serverSide() throws IOException {
    SelfSigned signed = SelfSigned.of(directory, "cache.test");
    return ((JdkSslContext)
            SslContextBuilder.forServer(signed.certificate().toFile(), signed.key().toFile())
                .sslProvider(SslProvider.JDK)
                .build())
        .context()
        .getSocketFactory();
  }

  private Run http(String url, Object... flags) {
    return Run.load(
        directory,
        Stream.concat(
                Stream.of("http", url, "-c", 1, "--requests", 2, "--timeout", "60s"),
                Stream.of(flags))
            .toArray());
  }
}
