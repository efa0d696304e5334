package dev.stampede.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Debian's Traffic Server on a loopback port, with a 256 MB store. A request with {@code X-Debug:
 * X-Cache} is told whether it hit, and {@code /_stats} has the statistics.
 */
public final class RealTrafficServer implements AutoCloseable {
  private static final String RUN_ROOT =
      """
      prefix: HOME
      exec_prefix: /usr
      bindir: /usr/bin
      sbindir: /usr/sbin
      includedir: /usr/include
      libdir: /usr/lib/trafficserver
      libexecdir: /usr/lib/trafficserver/modules
      sysconfdir: HOME/etc
      localstatedir: HOME
      runtimedir: HOME/run
      logdir: HOME/log
      datadir: HOME/cache
      cachedir: HOME/cache
      """;

  // The resolver points at loopback, so that no lookup leaves the machine.
  private static final String RECORDS =
      """
      http.server_ports STRING PORT:ip-in=127.0.0.1
      admin.user_id STRING #-1
      crash_log_helper STRING NULL
      http.wait_for_cache INT 2
      exec_thread.autoconfig INT 0
      exec_thread.limit INT 1
      net.connections_throttle INT 4000
      cache.ram_cache.size INT 64M
      url_remap.remap_required INT 1
      log.logging_enabled INT 1
      body_factory.template_sets_dir STRING /etc/trafficserver/body_factory
      dns.resolv_conf STRING NULL
      dns.nameservers STRING 127.0.0.1:PORT
      dns.local_ipv4 STRING 127.0.0.1
      raw_stat_sync_interval_ms INT 100
      """;

  private static final List<String> EMPTY_FILES =
      List.of(
          "cache.config",
          "hosting.config",
          "parent.config",
          "volume.config",
          "splitdns.config",
          "ssl_multicert.config",
          "sni.yaml",
          "logging.yaml");

  private final Spawned process;
  private final int port;

  private RealTrafficServer(Spawned process, int port) {
    this.process = process;
    this.port = port;
  }

  /** Starts a plain cache in front of an origin, for forward and reverse requests alike. */
  public static RealTrafficServer start(Path parent, int originPort, String... records)
      throws IOException {
    return start(parent, "map / http://127.0.0.1:" + originPort + "/", records);
  }

  /** Starts it with this remap.config, and more records such as {@code http.cache.http INT 0}. */
  public static RealTrafficServer start(Path parent, String remap, String... records)
      throws IOException {
    String program = Installed.program("traffic_server");
    Path home = Files.createTempDirectory(parent, "ats");
    int port = Ports.free();
    configure(home, port, remap, records);
    Spawned process = Spawned.program(home, program, "--run-root=" + home.resolve("runroot.yaml"));
    RealTrafficServer server = new RealTrafficServer(process, port);
    try {
      Ports.awaitListening(process, port);
      await()
          .atMost(Spawned.PATIENCE)
          .pollInterval(Duration.ofMillis(50))
          .ignoreExceptions()
          .until(server::answers);
      return server;
    } catch (RuntimeException | AssertionError e) {
      server.close();
      throw e;
    }
  }

  public int port() {
    return port;
  }

  /** The stats_over_http page, which lags behind the traffic by a moment. */
  public String statsUrl() {
    return "http://127.0.0.1:" + port + "/_stats";
  }

  @Override
  public void close() {
    process.close();
  }

  private static void configure(Path home, int port, String remap, String... records)
      throws IOException {
    for (String folder : List.of("etc", "run", "log", "cache")) {
      Files.createDirectory(home.resolve(folder));
    }
    Files.writeString(home.resolve("runroot.yaml"), RUN_ROOT.replace("HOME", home.toString()));
    Map<String, String> files =
        Map.of(
            "records.config",
            (RECORDS + String.join("\n", records))
                .replace("PORT", "" + port)
                .lines()
                .map(line -> "CONFIG proxy.config." + line)
                .collect(Collectors.joining("\n")),
            "storage.config",
            home.resolve("cache") + " 256M",
            "plugin.config",
            "xdebug.so\nstats_over_http.so",
            "ip_allow.yaml",
            "ip_allow: [{apply: in, ip_addrs: 127.0.0.1, action: allow, methods: ALL}]",
            "remap.config",
            remap);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(home.resolve("etc").resolve(file.getKey()), file.getValue() + "\n");
    }
    for (String name : EMPTY_FILES) {
      Files.createFile(home.resolve("etc").resolve(name));
    }
  }

  private boolean answers() throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(5_000);
      socket
          .getOutputStream()
          .write("GET /_stats HTTP/1.0\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
      return socket.getInputStream().read() == 'H';
    }
  }
}
