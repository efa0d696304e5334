package dev.stampede.cli.serve;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.Figures;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeMemcachedCommandTest {
  @TempDir Path directory;

  @Test
  void servesVerifiedLoadWithinItsMemoryUntilItIsStopped() throws IOException {
    try (Spawned server =
        StampedeProcess.start(
            directory, "serve", "memcached", "--listen", ":0", "--cache-size", "2MB")) {
      int port = Integer.parseInt(server.awaitOutput("listening on 127.0.0.1:(\\d+)\n").group(1));
      Object[] load = {
        "memcached", "127.0.0.1:" + port, "--requests", 2000, "--verify", 1, "--value-size", "50KB"
      };
      Figures total = Run.load(directory, load).expectExit(0).total();

      assertThat(total.counter("misses")).isPositive();
      assertThat(askAndStopSending(port, "stats\r\n"))
          .contains("STAT get_hits " + total.counter("verified") + "\r\n")
          .contains("STAT get_misses " + total.counter("misses") + "\r\n");

      String value = "x".repeat(1_000_000) + "\r\n";
      String reply = "VALUE a 0 1000000\r\n" + value + "END\r\n";
      assertThat(
              askAndStopSending(port, "set a 0 0 1000000\r\n" + value + "get a\r\n".repeat(20))
                  .length())
          .isEqualTo("STORED\r\n".length() + 20 * reply.length());

      server.signal("TERM");
      assertThat(Run.of(server, null).expectExit(143).err()).isEmpty();
    }
  }

  @Test
  void tooLittleMemoryIsRefused() {
    assertThat(Run.command("serve", "memcached", "--cache-size", "1KB").expectExit(2).err())
        .contains("--cache-size: the size must be from 2MB");
  }

  /** As {@code nc -N} does. */
  private static String askAndStopSending(int port, String requests) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout((int) Spawned.PATIENCE.toMillis());
      socket.getOutputStream().write(requests.getBytes(US_ASCII));
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), US_ASCII);
    }
  }
}
