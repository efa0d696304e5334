package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.stats.TlsUse;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.SelfSigned;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Handshakes, held to nginx's own account of them. */
class TlsHandshakesTest {
  private static final int REQUESTS = 20;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "boringssl, TLSv1.3, on, 19",
    "boringssl, TLSv1.2, on, 19",
    "boringssl, TLSv1.3, off, 0",
    "jdk, TLSv1.3, on, 19",
    "jdk, TLSv1.2, off, 0"
  })
  void resumedHandshakesEqualTheServersCount(
      String engine, String version, String resume, int resumed) throws IOException {
    try (RealNginx nginx = nginx(SelfSigned.P256, "ssl_protocols " + version + ";")) {
      Run run =
          http(nginx, "-H", "Connection: close", "--tls-engine", engine, "--tls-resume", resume)
              .expectExit(0);

      assertThat(log(REQUESTS))
          .allMatch(line -> line.contains(version))
          .filteredOn(line -> line.startsWith("r "))
          .hasSize(resumed);
      assertThat(run.total().counter(TlsUse.RESUMED)).isEqualTo(resumed);
      assertThat(run.total().counter(TlsUse.FULL)).isEqualTo(REQUESTS - resumed);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"boringssl", "jdk"})
  void aClientCertificateIsShownAndItsKeyIsNotSaved(String engine) throws IOException {
    SelfSigned client = SelfSigned.of(directory, "client", SelfSigned.P256);
    String demand = "ssl_verify_client on; ssl_client_certificate " + client.certificate() + ";";
    try (RealNginx nginx = nginx(SelfSigned.P256, demand)) {
      Path key = client.keyAs("-traditional");
      Run run =
          http(nginx, "--tls-engine", engine, "--tls-cert", client.certificate(), "--tls-key", key)
              .expectExit(0);

      assertThat(log(REQUESTS)).allMatch(line -> line.contains(" CN=client "));
      String secret = Files.readAllLines(key).get(1);
      try (Stream<Path> saved = Files.list(run.directory())) {
        assertThat(saved).allSatisfy(file -> assertThat(file).content().doesNotContain(secret));
      }
      Run.command("report", run.directory()).expectExit(0);
    }
  }

  @Test
  void aServerThatBoringSslCannotSpeakToGetsTheJdksEngine() throws IOException {
    try (RealNginx nginx = nginx("ed25519", "")) {
      Run run = http(nginx).expectExit(0);

      assertThat(run.total().errors()).isZero();
      assertThat(run.json().at("/tls/sessions/0/engine").asText()).isEqualTo("jdk");
    }
  }

  @Test
  void robotsSpeakTlsToAReverseProxyWithTheUsersHeaders() throws IOException {
    try (RealNginx nginx = nginx(SelfSigned.P256, "")) {
      Path plan = directory.resolve("plan.yaml");
      Files.writeString(
          plan,
          """
          resolve: ["edge.test:127.0.0.1"]
          phases: [{requests: %s}]
          workloads:
          - concurrency: 2
            polygraph:
              origins: 127.0.0.1:1
              proxies: edge.test:%s
              tunnel: false
              tls: {ca: {file: edge.test.crt}}
              headers: {host: shop.test, X-Test: robot}
          """
              .formatted(REQUESTS, nginx.port()));

      Run.load(directory, "run", plan);

      assertThat(log(REQUESTS)).allMatch(line -> line.endsWith(" edge.test GET shop.test robot"));
    }
  }

  private RealNginx nginx(String keyKind, String directives) throws IOException {
    return RealNginx.start(
        directory,
        "log_format tls '$ssl_session_reused $ssl_protocol $ssl_client_s_dn $ssl_server_name"
            + " $request_method $http_host $http_x_test';",
        "ssl",
        SelfSigned.of(directory, "edge.test", keyKind).forNginx()
            + directives
            + "access_log %s tls; return 200 ok;".formatted(directory.resolve("tls.log")));
  }

  private List<String> log(int lines) {
    return Awaitility.await()
        .atMost(Spawned.PATIENCE)
        .until(() -> Files.readAllLines(directory.resolve("tls.log")), all -> all.size() >= lines);
  }

  private Run http(RealNginx nginx, Object... flags) {
    String usual =
        "http https://edge.test:%1$s/ --resolve edge.test:%1$s:127.0.0.1 -c 1 --requests %2$s --timeout 60s --tls-ca"
            .formatted(nginx.port(), REQUESTS);
    Object[] ca = {directory.resolve("edge.test.crt")};
    return Run.load(
        directory, Stream.of(usual.split(" "), ca, flags).flatMap(Stream::of).toArray());
  }
}
