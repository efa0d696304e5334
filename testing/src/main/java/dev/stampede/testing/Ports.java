package dev.stampede.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Loopback ports for servers that cannot pick their own. Several JVMs run tests at once, so each
 * takes its ports from blocks of its own, which it claims by listening on their first port.
 */
public final class Ports {
  private static final int FIRST = 10_000;
  private static final int BLOCK = 100;
  private static final int BLOCKS = 200;
  private static final List<ServerSocket> CLAIMS = new ArrayList<>();

  private static int next;

  private Ports() {}

  /**
   * A free port below the ephemeral range, so that no client socket takes it before the server
   * does.
   */
  public static synchronized int free() {
    while (true) {
      if (next % BLOCK == 0) {
        next = claimBlock() + 1;
      }
      try (ServerSocket probe = listen(next++)) {
        return probe.getLocalPort();
      } catch (IOException taken) {
        // Something else has it: try the next.
      }
    }
  }

  /** Starts from the process id, so that ports whose connections still linger are seldom reused. */
  private static int claimBlock() {
    for (int tried = 0; tried < BLOCKS; tried++) {
      int first = FIRST + (int) ((ProcessHandle.current().pid() + tried) % BLOCKS) * BLOCK;
      try {
        CLAIMS.add(listen(first));
        return first;
      } catch (IOException claimed) {
        // Try the next.
      }
    }
    throw new IllegalStateException("Every block of ports is claimed.");
  }

  private static ServerSocket listen(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
  }

  /** Waits until a server that was just started accepts connections. */
  public static void awaitListening(Spawned server, int port) {
    await()
        .atMost(Spawned.PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .until(
            () -> {
              assertThat(server.handle().isAlive())
                  .as("the server is running: %s", server.err())
                  .isTrue();
              try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return probe.isConnected();
              } catch (IOException notYet) {
                return false;
              }
            });
  }
}
