package dev.stampede.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stampede.counters.CounterConnection;
import dev.stampede.plan.HostOverride;
import dev.stampede.stats.ErrorKind;
import dev.stampede.testing.Spawned;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnixSocketTest {
  private static final byte[] HELLO = "hello".getBytes(US_ASCII);

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(Transport.class)
  void everyTransportReachesASocketOrSaysThatThereIsNone(Transport transport) throws IOException {
    assumeTrue(transport.available(), transport.label() + " does not load here");
    Destination to = Destination.resolve(at("s"), null, Resolver.SYSTEM);
    try (IoLoop loop = new IoLoop(transport, "test")) {
      EchoedConnection early = EchoedConnection.send(loop, to, Spawned.PATIENCE, HELLO);
      CompletableFuture<Void> server = echoOnce();
      EchoedConnection client = EchoedConnection.send(loop, to, Spawned.PATIENCE, HELLO);
      server.join();

      assertThat(early.failure.kind()).isEqualTo(ErrorKind.CONNECTION_REFUSED);
      assertThat(early.failure.detail()).isEqualTo("there is no socket for " + at("s"));
      assertThat(client.got.toByteArray()).isEqualTo(HELLO);
      assertThat(client.orderly).isTrue();
    }
  }

  @Test
  void countersAreReadFromASocket() throws IOException {
    CompletableFuture<Void> server = echoOnce();
    try (CounterConnection connection = CounterConnection.open(at("s"), null, Resolver.SYSTEM)) {
      connection.send(HELLO);

      assertThat(connection.readRest()).isEqualTo("hello");
    }
    server.join();
  }

  @Test
  void aLimitedNodeReachesOnlyWhatIsListedWhateverLeadsThere() throws IOException {
    Files.createDirectories(directory.resolve("closed"));
    Files.createDirectories(directory.resolve("open"));
    Files.createSymbolicLink(directory.resolve("open/link"), directory.resolve("closed"));
    Resolver node =
        AllowedTargets.parse(List.of("127.0.0.1", at("open").toString()), Resolver.SYSTEM)
            .with(
                List.of(
                    HostOverride.parse("near:127.0.0.1"),
                    HostOverride.parse("far:127.0.0.2"),
                    HostOverride.parse("file:" + at("closed/s"))));

    assertThat(node.addresses(at("open/s"))).hasSize(1);
    assertThat(node.addresses(Endpoint.parse("near:80"))).hasToString("[/127.0.0.1:80]");
    for (Endpoint outside :
        List.of(
            at("opener"),
            at("open/../closed/s"),
            at("open/link/s"),
            at("open/missing/../link/s"),
            Endpoint.parse("far:80"),
            Endpoint.parse("file:80"))) {
      assertThatThrownBy(() -> node.addresses(outside), "%s", outside)
          .hasMessageContaining("is outside the --allow-targets");
    }
  }

  private Endpoint at(String name) {
    return Endpoint.parse("unix:" + directory + "/" + name, 11211);
  }

  private CompletableFuture<Void> echoOnce() throws IOException {
    ServerSocketChannel server =
        ServerSocketChannel.open(StandardProtocolFamily.UNIX)
            .bind(UnixDomainSocketAddress.of(directory.resolve("s")));
    return CompletableFuture.runAsync(
        () -> {
          try (server;
              SocketChannel peer = server.accept()) {
            ByteBuffer bytes = ByteBuffer.allocate(HELLO.length);
            peer.read(bytes);
            peer.write(bytes.flip());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
