package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stampede.document.Content;
import dev.stampede.document.Scalars;
import dev.stampede.plan.Tls;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.TlsUse;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.SelfSigned;
import dev.stampede.testing.Spawned;
import dev.stampede.units.Endpoint;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Both engines, over both kinds of socket, against the JDK's blocking server. */
@ParameterizedClass
@CsvSource({
  "BORINGSSL, IO_URING, TLSv1.3, TLS_AES_256_GCM_SHA384",
  "BORINGSSL, NIO, TLSv1.2, TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA",
  "JDK, IO_URING, TLSv1.2, TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
  "JDK, EPOLL, TLSv1.3, TLS_AES_128_GCM_SHA256"
})
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TlsSocketTest {
  private static final byte[] ONE_BYTE = {7};

  private static SelfSigned signed;
  private static SSLSocketFactory serverSide;

  @Parameter(0)
  Tls.Engine engine;

  @Parameter(1)
  Transport transport;

  @Parameter(2)
  String version;

  @Parameter(3)
  String cipher;

  private IoLoop loop;

  @BeforeAll
  static void sign(@TempDir Path directory) throws IOException {
    signed = SelfSigned.of(directory, "127.0.0.1", SelfSigned.P256);
    SslContextBuilder builder =
        SslContextBuilder.forServer(signed.certificate().toFile(), signed.key().toFile());
    serverSide =
        ((JdkSslContext) builder.sslProvider(SslProvider.JDK).build()).context().getSocketFactory();
  }

  @BeforeEach
  void start() {
    loop = new IoLoop(transport.available() ? transport : Transport.NIO, "test");
    assumeTrue(transport.available(), transport.label() + " does not load here");
  }

  @AfterEach
  void stop() {
    loop.close();
  }

  @Test
  void recordsOfEverySizeArriveWholeAndTheSessionIsNamed() throws IOException {
    byte[] sent = new byte[1 << 20];
    new Random(1).nextBytes(sent);
    try (ScriptedServer server = new ScriptedServer(plain -> echo(plain, sent.length))) {
      EchoedConnection client = send(to(server, null).offering(List.of("x", "h2")), sent);

      assertThat(client.got.toByteArray()).isEqualTo(sent);
      assertThat(client.orderly).isTrue();
      assertThat(client.protocol).isEqualTo("h2");
      assertThat(client.counted)
          .containsExactly(
              "connected",
              "handshaken",
              TlsUse.FULL,
              TlsUse.counter(version, cipher, Scalars.format(engine)));
    }
  }

  @Test
  void aSecondConnectionResumesAndOffersNoProtocolUnasked() throws IOException {
    try (ScriptedServer server = new ScriptedServer(plain -> echo(plain, 1))) {
      Destination to = to(server, null);
      send(to, ONE_BYTE);
      EchoedConnection second = send(to, ONE_BYTE);

      assertThat(second.counted).contains(TlsUse.RESUMED);
      assertThat(second.protocol).isNull();
      assertThat(second.got.toByteArray()).isEqualTo(ONE_BYTE);
    }
  }

  /** In TLS 1.3 the JDK's second handshake is an update of the keys. */
  @Test
  void aServerMayShakeHandsAgain() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            plain -> {
              SSLSocket socket = secured(plain);
              int request = socket.getInputStream().read();
              if (version.equals("TLSv1.2")) {
                socket.addHandshakeCompletedListener(done -> reply(socket, request));
                socket.startHandshake();
              } else {
                socket.startHandshake();
                reply(socket, request);
              }
              socket.getInputStream().read();
            })) {
      EchoedConnection client = send(to(server, null), ONE_BYTE);

      assertThat(client.got.toByteArray()).as("after %s", client.failure).isEqualTo(ONE_BYTE);
    }
  }

  @Test
  void aFailedHandshakeSaysWhy() throws IOException {
    try (ScriptedServer server = new ScriptedServer(plain -> echo(plain, 1))) {
      assertThat(send(to(server, "127.0.0.2"), ONE_BYTE).failure.detail())
          .endsWith("no name that matches 127.0.0.2");
      assertThat(send(to(server, null).offering(List.of("x")), ONE_BYTE).failure.detail())
          .contains("no_application_protocol");
    }
  }

  @Test
  void aSilentServerTimesOut() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(plain -> plain.getInputStream().readAllBytes())) {
      EchoedConnection client =
          EchoedConnection.send(loop, to(server, null), Duration.ofMillis(200), ONE_BYTE);

      assertThat(client.failure.kind()).isEqualTo(ErrorKind.TLS_FAILED);
      assertThat(client.failure.detail()).contains("timed out");
    }
  }

  @Test
  void aForgedRecordEndsTheConnectionAfterWhatWasGenuine() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            plain -> {
              SSLSocket socket = secured(plain);
              socket.getOutputStream().write(socket.getInputStream().read());
              plain.getOutputStream().write(Arrays.copyOf(new byte[] {23, 3, 3, 0, 64}, 69));
              plain.getInputStream().readAllBytes();
            })) {
      EchoedConnection client = send(to(server, null), ONE_BYTE);

      assertThat(client.got.toByteArray()).isEqualTo(ONE_BYTE);
      assertThat(client.failure.kind()).isEqualTo(ErrorKind.TLS_FAILED);
    }
  }

  private static void reply(SSLSocket socket, int answer) {
    try {
      socket.getOutputStream().write(answer);
      socket.shutdownOutput();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void echo(Socket plain, int length) throws IOException {
    SSLSocket socket = secured(plain);
    byte[] bytes = socket.getInputStream().readNBytes(length);
    Random sizes = new Random(2);
    for (int at = 0, size; at < length; at += size) {
      size = Math.min(length - at, 1 + sizes.nextInt(1 << sizes.nextInt(17)));
      socket.getOutputStream().write(bytes, at, size);
    }
    socket.shutdownOutput();
    plain.getInputStream().readAllBytes();
  }

  private SSLSocket secured(Socket plain) throws IOException {
    SSLSocket socket = (SSLSocket) serverSide.createSocket(plain, null, false);
    SSLParameters parameters = new SSLParameters(new String[] {cipher}, new String[] {version});
    parameters.setApplicationProtocols(new String[] {"h2"});
    socket.setSSLParameters(parameters);
    return socket;
  }

  private Destination to(ScriptedServer server, String name) throws IOException {
    Tls tls = new Tls(Content.ofFile(signed.certificate()), true, name, null, null, true, engine);
    return Destination.resolve(Endpoint.parse(server.address()), tls, Resolver.SYSTEM);
  }

  private EchoedConnection send(Destination to, byte[] bytes) {
    return EchoedConnection.send(loop, to, Spawned.PATIENCE, bytes);
  }
}
