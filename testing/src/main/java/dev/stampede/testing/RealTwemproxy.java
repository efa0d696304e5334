package dev.stampede.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The installed twemproxy, on a loopback port, hashing as libmemcached's weighted ketama does. */
public record RealTwemproxy(Spawned process, String address, String statistics)
    implements AutoCloseable {
  /** Each server is written {@code host:port:weight}. */
  public static RealTwemproxy start(Path directory, String... servers) throws IOException {
    String program = Installed.program("nutcracker");
    int port = Ports.free();
    int statistics = Ports.free();
    StringBuilder pool =
        new StringBuilder("pool:\n  listen: 127.0.0.1:" + port + "\n")
            .append("  hash: md5\n  distribution: ketama\n  servers:\n");
    for (String server : servers) {
      pool.append("   - ").append(server).append('\n');
    }
    Path file = Files.writeString(Files.createTempFile(directory, "twemproxy", ".yml"), pool);
    Spawned process =
        Spawned.program(directory, program, "-c", file, "-a", "127.0.0.1", "-s", statistics);
    Ports.awaitListening(process, port);
    return new RealTwemproxy(process, "127.0.0.1:" + port, "127.0.0.1:" + statistics);
  }

  @Override
  public void close() {
    process.close();
  }
}
