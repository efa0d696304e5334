package dev.stampede.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of Debian's caches on a loopback port, in front of loopback origins, with room for 256 MB.
 *
 * @param hits the cache's own count, which may lag behind the traffic by a moment
 */
public record RealCache(int port, Callable<Long> hits, Runnable stop) implements AutoCloseable {
  /** A forward proxy for any origin on 127.0.0.1, which also takes CONNECT. */
  public static RealCache squid(Path parent) throws IOException {
    return squid(parent, "");
  }

  /** A reverse proxy for one origin, with more lines of configuration. */
  public static RealCache squid(Path parent, int origin, String more) throws IOException {
    return squid(
        parent,
        "accel\ncache_peer 127.0.0.1 parent "
            + origin
            + " 0 no-query originserver no-digest no-netdb-exchange\n"
            + more);
  }

  private static RealCache squid(Path parent, String mode) throws IOException {
    String squid = Installed.program("squid");
    int port = Ports.free();
    Path configuration =
        Files.writeString(
            Files.createTempFile("squid", ".conf"),
            """
            http_port 127.0.0.1:%s %s
            acl loopback dstdomain -n 127.0.0.1 localhost
            http_access allow manager
            http_access allow loopback
            http_access deny all
            visible_hostname 127.0.0.1
            cache_mem 256 MB
            maximum_object_size_in_memory 4 MB
            pid_filename none
            access_log none
            cache_log /dev/null
            netdb_filename none
            pinger_enable off
            digest_generation off
            dns_nameservers 127.0.0.1
            udp_incoming_address 127.0.0.1
            max_filedescriptors 4096
            """
                .formatted(port, mode));
    Spawned process =
        Spawned.program(parent, squid, "-N", "-d1", "-n", "test" + port, "-f", configuration);
    Ports.awaitListening(process, port);
    Files.delete(configuration);
    return new RealCache(
        port,
        () -> number("client_http.hits = (\\d+)", get(port, "/squid-internal-mgr/counters")),
        process::close);
  }

  public static RealCache nginx(Path parent, int origin) throws IOException {
    return nginx(parent, origin, "");
  }

  /** With more directives in its location block. */
  public static RealCache nginx(Path parent, int origin, String more) throws IOException {
    Path log = Files.createTempFile(parent, "cache", ".log");
    RealNginx nginx =
        RealNginx.start(
            parent,
            "proxy_cache_path cache keys_zone=z:8m use_temp_path=off; log_format cache $upstream_cache_status;"
                + " upstream origin { server 127.0.0.1:"
                + origin
                + "; keepalive 32; }",
            "",
            "access_log "
                + log
                + " cache; location / { proxy_pass http://origin; proxy_cache z;"
                + " proxy_http_version 1.1; proxy_set_header Connection ''; "
                + more
                + " }");
    return new RealCache(
        nginx.port(),
        () -> Files.readAllLines(log).stream().filter("HIT"::equals).count(),
        nginx::close);
  }

  public static RealCache varnish(Path parent, int origin) throws IOException {
    String varnish = Installed.program("varnishd");
    String statistics = Installed.program("varnishstat");
    Path home = Files.createTempDirectory(parent, "varnish");
    int port = Ports.free();
    Spawned process =
        Spawned.program(
            home,
            varnish,
            "-j",
            "none",
            "-F",
            "-T",
            "none",
            "-n",
            home,
            "-a",
            "127.0.0.1:" + port,
            "-b",
            "127.0.0.1:" + origin,
            "-s",
            "malloc,256m",
            "-p",
            "vsl_space=4m",
            "-p",
            "thread_stats_rate=1");
    process.awaitOutput("Child starts");
    return new RealCache(
        port,
        () -> {
          try (Spawned query =
              Spawned.program(parent, statistics, "-n", home, "-1", "-f", "MAIN.cache_hit")) {
            query.awaitExit();
            return number("cache_hit +(\\d+)", query.out());
          }
        },
        process::close);
  }

  public static RealCache trafficServer(Path parent, int origin, String... records)
      throws IOException {
    RealTrafficServer server = RealTrafficServer.start(parent, origin, records);
    return new RealCache(
        server.port(),
        () -> {
          // A hit on an object that is still being written to the store has a counter of its own.
          String statistics = get(server.port(), "/_stats");
          return number("http.cache_hit_fresh\": \"(\\d+)", statistics)
              + number("http.cache_hit_rww\": \"(\\d+)", statistics);
        },
        server::close);
  }

  public static RealCache haproxy(Path parent, int origin) throws IOException {
    String haproxy = Installed.program("haproxy");
    int port = Ports.free();
    Path configuration =
        Files.writeString(
            Files.createTempFile(parent, "haproxy", ".cfg"),
            """
            global
              maxconn 1000
            cache objects
              total-max-size 256
            listen proxy
              mode http
              bind 127.0.0.1:%s
              timeout client 60s
              timeout connect 60s
              timeout server 60s
              stats uri /_stats
              http-request cache-use objects
              http-response cache-store objects
              server origin 127.0.0.1:%s
            """
                .formatted(port, origin));
    Spawned process = Spawned.program(parent, haproxy, "-db", "-f", configuration);
    Ports.awaitListening(process, port);
    return new RealCache(
        port,
        () -> number("(?m)^F.*\\.cache_hits\\..*:(\\d+)$", get(port, "/_stats;typed")),
        process::close);
  }

  public String address() {
    return "127.0.0.1:" + port;
  }

  @Override
  public void close() {
    stop.run();
  }

  private static String get(int port, String path) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      ScriptedServer.write(
          socket, "GET " + path + " HTTP/1.0\r\nHost: 127.0.0.1:" + port + "\r\n\r\n");
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  private static long number(String pattern, String text) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
    return Long.parseLong(found.group(1));
  }
}
