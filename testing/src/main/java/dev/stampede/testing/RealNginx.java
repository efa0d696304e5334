package dev.stampede.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The installed nginx as one process on a loopback port, logging each request. */
public final class RealNginx implements AutoCloseable {
  private final Spawned process;
  private final Path log;
  private final int port;

  private RealNginx(Spawned process, Path log, int port) {
    this.process = process;
    this.log = log;
    this.port = port;
  }

  /**
   * Starts it.
   *
   * @param listen words after the listen address, such as "ssl"
   * @param directives the rest of the server block
   */
  public static RealNginx start(Path parent, String listen, String directives) throws IOException {
    return start(parent, "", listen, directives);
  }

  /** Starts it with more directives in the http block. */
  public static RealNginx start(Path parent, String outer, String listen, String directives)
      throws IOException {
    String nginx = Installed.program("nginx");
    Path directory = Files.createTempDirectory(parent, "nginx");
    int port = Ports.free();
    Files.writeString(
        directory.resolve("nginx.conf"),
        """
        daemon off; master_process off; pid nginx.pid; error_log stderr warn;
        events { worker_connections 4096; }
        http {
          client_body_temp_path t1; proxy_temp_path t2; fastcgi_temp_path t3; uwsgi_temp_path t4; scgi_temp_path t5;
          log_format test '$request_method $request_uri $status $connection $content_length $http_x_test';
          access_log access.log test;
          %s
          server { listen 127.0.0.1:%s %s; %s }
        }
        """
            .formatted(outer, port, listen, directives));
    Spawned process =
        Spawned.program(directory, nginx, "-e", "stderr", "-p", directory, "-c", "nginx.conf");
    Ports.awaitListening(process, port);
    return new RealNginx(process, directory.resolve("access.log"), port);
  }

  public int port() {
    return port;
  }

  public String url(String path) {
    return "http://127.0.0.1:" + port + path;
  }

  /**
   * Waits for this many requests in the log, and returns all that are there: method, path, status,
   * connection, body length, X-Test.
   */
  public List<String> awaitRequests(long count) {
    return await()
        .atMost(Spawned.PATIENCE)
        .pollDelay(Duration.ZERO)
        .until(() -> Files.readAllLines(log), lines -> lines.size() >= count);
  }

  @Override
  public void close() {
    process.close();
  }
}
