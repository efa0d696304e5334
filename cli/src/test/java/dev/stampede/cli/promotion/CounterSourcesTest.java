package dev.stampede.cli.promotion;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.promotion.proxy.ProxyServer;
import dev.stampede.results.RunResult;
import dev.stampede.results.TargetCounters.Reading;
import dev.stampede.testing.Installed;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.SelfSigned;
import dev.stampede.testing.Spawned;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Target counters from servers that restart, are reset or need a login. */
class CounterSourcesTest {
  private static final String LOGIN = "auth: {user: bench, password: opensesame}";

  @TempDir Path directory;

  private interface Event {
    void happen() throws IOException;
  }

  private Run run(String workload, String phases, String source) throws IOException {
    String plan =
        "workloads: [{concurrency: 1, %s}]\nphases: [%s]\ntarget_counters: [{name: s, %s}]\n"
            .formatted(workload, phases, source);
    return Run.load(directory, "run", Files.writeString(directory.resolve("plan.yaml"), plan));
  }

  /** Runs phases a and b, of one request each. An event happens before each is answered. */
  private RunResult runWith(String source, Event inA, Event inB) throws IOException {
    AtomicInteger requests = new AtomicInteger();
    try (ScriptedServer target =
        new ScriptedServer(
            socket -> {
              while (ScriptedServer.readHead(socket.getInputStream()) != null) {
                (requests.incrementAndGet() == 1 ? inA : inB).happen();
                ScriptedServer.write(socket, "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n");
              }
            })) {
      return run(
              "timeout: 60s, http: {url: '" + target.url() + "'}",
              "{name: a, requests: 1}, {name: b, requests: 1}",
              source)
          .expectExit(0)
          .result();
    }
  }

  private static void tell(RealMemcached server, String commands) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket.getOutputStream().write((commands + "quit\r\n").getBytes(US_ASCII));
      socket.getInputStream().readAllBytes();
    }
  }

  private static Reading reading(RunResult result, int phase) {
    return result.phases().get(phase).targetCounters().get("s");
  }

  @ParameterizedTest
  @CsvSource({
    "true, text, it restarted (pid went from",
    "false, text, its counters were reset",
    "false, binary, its counters were reset"
  })
  void whatMemcachedCountedAcrossARestartOrResetIsUnknown(
      boolean restart, String protocol, String cause) throws IOException {
    AtomicReference<RealMemcached> server = new AtomicReference<>(RealMemcached.start(directory));
    try {
      int port = server.get().port();
      RunResult result =
          runWith(
              "memcached: '127.0.0.1:" + port + "', only: [cmd_get], protocol: " + protocol,
              () -> {
                tell(server.get(), "get k\r\n".repeat(5) + "stats reset\r\n");
                if (restart) {
                  server.get().close();
                  server.set(RealMemcached.startOn(port, directory));
                }
                for (int i = 0; i < 20; i++) {
                  tell(server.get(), "get k\r\n".repeat(100));
                }
              },
              () -> tell(server.get(), "get k\r\n".repeat(7)));

      assertThat(reading(result, 0).change()).isEmpty();
      assertThat(reading(result, 0).end())
          .containsOnly(entry("cmd_get", BigDecimal.valueOf(2_000)));
      assertThat(server.get().stat("total_items")).isZero();
      assertThat(reading(result, 1).change()).containsEntry("cmd_get", BigDecimal.valueOf(7));
      assertThat(result.notes())
          .filteredOn(note -> note.contains("\"s\""))
          .singleElement()
          .asString()
          .contains("in phase a is unknown: " + cause);
    } finally {
      server.get().close();
    }
  }

  @Test
  void aRestartOfTheProxyIsNoticedThoughNoCounterFell() throws IOException {
    String rule = "map / http://127.0.0.1:1/";
    AtomicReference<ProxyServer> proxy = new AtomicReference<>(Promoting.proxy(rule, 1 << 20));
    try {
      Endpoint admin = proxy.get().serveAdmin(Promoting.ANY_PORT);
      RunResult result =
          runWith(
              "url: 'http://" + admin + "/stats', only: [proxy.hits]",
              () -> {},
              () -> {
                proxy.getAndSet(Promoting.proxy(rule, 1 << 20)).close();
                proxy.get().serveAdmin(admin);
              });

      assertThat(reading(result, 0).change()).containsOnlyKeys("proxy.hits");
      assertThat(reading(result, 1).change()).isEmpty();
      assertThat(result.notes()).anyMatch(note -> note.contains("phase b is unknown: it restart"));
    } finally {
      proxy.get().close();
    }
  }

  @Test
  void aSourceLogsInOverTlsAsItsWorkloadDoesOrAsItIsTold() throws IOException {
    SelfSigned signed = SelfSigned.of(directory, "cache.test");
    Files.writeString(directory.resolve("users"), "bench:opensesame\n");
    String keys = "ssl_chain_cert=" + signed.certificate() + ",ssl_key=" + signed.key();
    try (RealMemcached server =
        RealMemcached.start(directory, "-U", 0, "-Y", "users", "-Z", "-o", keys)) {
      String tls = "tls: {server_name: cache.test, ca: {file: '" + signed.certificate() + "'}}";

      expectLogins(server.address(), tls);
    }
  }

  @Test
  void aSourceLogsInWithSasl() throws IOException {
    Files.writeString(
        directory.resolve("memcached.conf"),
        "mech_list: plain\nsasldb_path: " + directory.resolve("sasldb") + "\n");
    String addUser =
        "echo opensesame | "
            + Installed.program("saslpasswd2")
            + " -p -c -a memcached -f sasldb bench";
    try (Spawned added = Spawned.program(directory, "sh", "-c", addUser)) {
      Run.of(added, null).expectExit(0);
    }
    int port = Ports.free();
    try (Spawned server =
        Spawned.program(
            directory,
            "env",
            "SASL_CONF_PATH=" + directory,
            Installed.program("memcached"),
            "-Sl127.0.0.1",
            "-p" + port,
            "-u" + System.getProperty("user.name"))) {
      Ports.awaitListening(server, port);

      expectLogins("127.0.0.1:" + port, "protocol: binary");
    }
  }

  private void expectLogins(String address, String settings) throws IOException {
    String workload = "memcached: {servers: ['" + address + "'], " + settings + ", " + LOGIN + "}";
    String source = "memcached: '" + address + "', only: [cmd_get, cmd_set]";

    RunResult inherited = run(workload, "{requests: 100}", source).expectExit(0).result();
    Run wrong =
        run(workload, "{requests: 1}", source + ", auth: {user: bench, password: mistaken}");
    Run none;
    try (Origin other = Origin.start(Promoting.ANY_PORT)) {
      none =
          run(
              "http: {url: 'http://" + other.address() + "'}",
              "{requests: 1}",
              source + ", " + settings);
    }

    assertThat(reading(inherited, 0).change().values().stream().reduce(BigDecimal::add))
        .contains(BigDecimal.valueOf(100));
    assertThat(wrong.expectExit(3).out()).contains("Cannot read counters", "refused the login");
    assertThat(wrong.directory().resolve("plan.yaml"))
        .content()
        .contains("user: bench")
        .doesNotContain("mistaken", "opensesame");
    assertThat(none.expectExit(3).out()).contains("needs a login");
  }
}
