package dev.stampede.cli.promotion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.origin.OriginObserver;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.testing.CacheVisitor;
import dev.stampede.testing.RemapRules;
import dev.stampede.testing.SelfSigned;
import dev.stampede.testing.Spawned;
import dev.stampede.transport.Transport;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeProxyCommandTest {
  @TempDir Path directory;

  @Test
  void servesItsRemapFileUntilItIsStopped() throws IOException {
    try (Origin origin = Origin.start(Promoting.ANY_PORT)) {
      Files.writeString(
          directory.resolve("remap.config"),
          "redirect /old http://new.test/\n"
              + RemapRules.promoting(
                  "/",
                  "http://" + origin.address(),
                  "--policy=lru --hits=2 --stats-enable-with-id=t"));
      try (Spawned proxy =
          StampedeProcess.start(
              directory,
              "serve",
              "proxy",
              "--listen",
              ":0",
              "--admin",
              ":0",
              "--remap",
              "remap.config",
              "--cache-size",
              "1MB")) {
        CacheVisitor visitor =
            new CacheVisitor(
                Integer.parseInt(
                    proxy.awaitOutput("proxy listening on 127.0.0.1:(\\d+)\n").group(1)));
        CacheVisitor admin =
            new CacheVisitor(
                Integer.parseInt(
                    proxy.awaitOutput("admin listening on 127.0.0.1:(\\d+)\n").group(1)));

        assertThat(
                List.of(
                    visitor.hits("GET", "/a"),
                    visitor.hits("GET", "/a"),
                    visitor.hits("GET", "/a")))
            .containsExactly(false, false, true);
        assertThat(admin.pluginStatistics("/stats"))
            .hasSize(8)
            .containsEntry("plugin.cache_promote.t.promoted", 1L);
        proxy.signal("TERM");
        assertThat(Run.of(proxy, null).expectExit(143).err())
            .contains("Warning: remap.config:1: redirect is not supported");
      }
    }
  }

  @Test
  void anHttpsOriginIsCachedOnlyUnderATrustedCertificateOfItsName() throws Exception {
    SelfSigned trusted = SelfSigned.of(directory, "localhost");
    SelfSigned unknown =
        SelfSigned.of(Files.createDirectory(directory.resolve("other")), "localhost");
    try (Origin good = secureOrigin(trusted);
        Origin stranger = secureOrigin(unknown)) {
      Files.writeString(
          directory.resolve("remap.config"),
          """
          map /good/ https://localhost:%1$d/
          map /misnamed/ https://127.0.0.1:%1$d/
          map /unknown/ https://localhost:%2$d/
          """
              .formatted(good.address().port(), stranger.address().port()));
      Object[] arguments = {"serve", "proxy", "--listen", ":0", "--remap", "remap.config"};
      try (Spawned proxy = StampedeProcess.startWith(trusting(trusted), directory, arguments)) {
        CacheVisitor visitor =
            new CacheVisitor(
                Integer.parseInt(proxy.awaitOutput("listening on .*:(\\d+)\n").group(1)));

        assertThat(visitor.hits("GET", "/good/bytes/100000")).isFalse();
        assertThat(visitor.hits("GET", "/good/bytes/100000")).isTrue();
        assertThat(visitor.status("/good/other")).isEqualTo(200);
        assertThat(visitor.status("/misnamed/a")).isEqualTo(502);
        assertThat(visitor.status("/unknown/a")).isEqualTo(502);
        assertThat(List.of(good.answered(), stranger.answered())).containsExactly(2L, 0L);
      }
    }
  }

  private static Origin secureOrigin(SelfSigned signed) throws IOException {
    SslContext tls =
        SslContextBuilder.forServer(signed.certificate().toFile(), signed.key().toFile()).build();
    return Origin.start(
        List.of(Promoting.ANY_PORT),
        OriginSetup.defaults(),
        new Origin.Hosting(Transport.best(), 1, tls, OriginObserver.NONE, Clock.systemUTC()));
  }

  /** The JVM options for a trust store that holds only this certificate. */
  private String trusting(SelfSigned signed) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    try (InputStream in = Files.newInputStream(signed.certificate());
        OutputStream out = Files.newOutputStream(directory.resolve("trust.jks"))) {
      store.setCertificateEntry(
          "origin", CertificateFactory.getInstance("X.509").generateCertificate(in));
      store.store(out, "unused".toCharArray());
    }
    return "-Djavax.net.ssl.trustStore=trust.jks";
  }

  @ParameterizedTest
  @CsvSource({
    "--cache-size=4TB, needs a larger heap",
    "--admin=nowhere, --admin: ",
    "--origin-timeout=0, at least 1ms",
    "--max-object-size=2GB, --max-object-size must be"
  })
  void badInputIsRefusedBeforeItListens(String flag, String message) throws IOException {
    Path remap = Files.writeString(directory.resolve("remap.config"), "map / http://127.0.0.1:1/");

    assertThat(
            Run.command("serve", "proxy", "--listen", ":0", "--remap", remap, flag)
                .expectExit(2)
                .err())
        .contains(message);
  }
}
