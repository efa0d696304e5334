package dev.stampede.api.figures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.testing.Installed;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealNginx;
import dev.stampede.testing.RealTrafficServer;
import dev.stampede.testing.SelfSigned;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of Debian's servers, speaking HTTP/2 on a loopback port. The proxies stand in front of an
 * origin. nginx sends GOAWAY after 100 requests on a connection.
 *
 * @param requests the server's own count, which may lag behind the traffic by a moment
 */
record Http2Server(String url, Callable<Long> requests, Runnable stop) implements AutoCloseable {
  static Http2Server nginx(Path parent, int origin) throws IOException {
    RealNginx nginx =
        RealNginx.start(
            parent,
            "proxy_cache_path cache keys_zone=z:8m; upstream origin { server 127.0.0.1:%s; keepalive 200; }"
                .formatted(origin),
            "http2",
            "keepalive_requests 100; location / { proxy_pass http://origin; proxy_cache z;"
                + " proxy_http_version 1.1; proxy_set_header Connection '';"
                + " add_header X-Cache-Status $upstream_cache_status; }");
    return new Http2Server(nginx.url(""), () -> (long) nginx.awaitRequests(0).size(), nginx::close);
  }

  static Http2Server varnish(Path parent, int origin) throws IOException {
    String statistics = Installed.program("varnishstat");
    Path home = Files.createTempDirectory(parent, "varnish");
    int port = Ports.free();
    String command =
        "%s -j none -F -T none -n %s -a 127.0.0.1:%s -b 127.0.0.1:%s -s malloc,256m -p vsl_space=4m -p thread_stats_rate=1 -p feature=+http2"
            .formatted(Installed.program("varnishd"), home, port, origin);
    Spawned process = Spawned.program(home, (Object[]) command.split(" "));
    process.awaitOutput("Child starts");
    return new Http2Server(
        "http://127.0.0.1:" + port,
        () -> {
          try (Spawned query = Spawned.program(home, statistics, "-n", home, "-1")) {
            query.awaitExit();
            return number("MAIN.client_req +(\\d+)", query.out());
          }
        },
        process::close);
  }

  /** It speaks HTTP/2 only over TLS, and sends GOAWAY when X-Number is a multiple of 100. */
  static Http2Server trafficServer(Path parent, int origin) throws IOException {
    SelfSigned signed = SelfSigned.of(parent, "localhost");
    Path certificates =
        Files.writeString(
            parent.resolve("multicert.config"),
            "dest_ip=* ssl_cert_name=" + signed.certificate() + " ssl_key_name=" + signed.key());
    Path rules =
        Files.writeString(
            parent.resolve("rules.config"),
            """
            cond %{SEND_RESPONSE_HDR_HOOK} [AND]
            cond %{CLIENT-HEADER:X-Number} /00$/
            set-header Connection close
            """);
    int port = Ports.free();
    RealTrafficServer server =
        RealTrafficServer.start(
            parent,
            "map https://127.0.0.1:%s/ http://127.0.0.1:%s/ @plugin=header_rewrite.so @pparam=%s"
                .formatted(port, origin, rules),
            "http.server_ports STRING PORT:ip-in=127.0.0.1," + port + ":ssl:ip-in=127.0.0.1",
            "ssl.server.multicert.filename STRING " + certificates,
            "http.insert_response_via_str INT 2");
    return new Http2Server(
        "https://127.0.0.1:" + port,
        () -> number("https.incoming_requests\": \"(\\d+)", get(server.statsUrl())),
        server::close);
  }

  static Http2Server haproxy(Path parent, int origin) throws IOException {
    String haproxy = Installed.program("haproxy");
    int port = Ports.free();
    int statistics = Ports.free();
    Path configuration =
        Files.writeString(
            parent.resolve("haproxy.cfg"),
            """
            global
              maxconn 1000
            cache objects
              total-max-size 64
            defaults
              mode http
              timeout client 60s
              timeout connect 60s
              timeout server 60s
            listen proxy
              bind 127.0.0.1:%s proto h2
              http-request cache-use objects
              http-response cache-store objects
              server origin 127.0.0.1:%s
            listen statistics
              bind 127.0.0.1:%s
              stats uri /
            """
                .formatted(port, origin, statistics));
    Spawned process = Spawned.program(parent, haproxy, "-db", "-f", configuration);
    Ports.awaitListening(process, statistics);
    return new Http2Server(
        "http://127.0.0.1:" + port,
        () -> number("\\.req_tot\\..*:(\\d+)", get("http://127.0.0.1:" + statistics + "/;typed")),
        process::close);
  }

  /** It serves the directory's files, with padding, trailers and a small window for uploads. */
  static Http2Server nghttpd(Path files) {
    int port = Ports.free();
    String command =
        "stdbuf -oL %s -v --no-tls -a 127.0.0.1 -b 7 -w 14 --trailer x-end:1 -d %s %s"
            .formatted(Installed.program("nghttpd"), files, port);
    Spawned process = Spawned.program(files, (Object[]) command.split(" "));
    Ports.awaitListening(process, port);
    return new Http2Server(
        "http://127.0.0.1:" + port,
        () -> process.out().lines().filter(line -> line.contains(") :path: ")).count(),
        process::close);
  }

  @Override
  public void close() {
    stop.run();
  }

  private static String get(String url) throws IOException {
    try (InputStream page = URI.create(url).toURL().openStream()) {
      return new String(page.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }

  private static long number(String pattern, String text) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    assertThat(found.find()).as("%s in %s", pattern, text).isTrue();
    return Long.parseLong(found.group(1));
  }
}
