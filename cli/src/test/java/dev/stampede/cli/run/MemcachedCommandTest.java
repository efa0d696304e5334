package dev.stampede.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.memcached.server.MemcachedServer;
import dev.stampede.results.Figures;
import dev.stampede.results.RunResult;
import dev.stampede.testing.Installed;
import dev.stampede.testing.Ports;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.ScriptedServer;
import dev.stampede.testing.SelfSigned;
import dev.stampede.testing.Spawned;
import dev.stampede.testing.TcpRelay;
import dev.stampede.units.Endpoint;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemcachedCommandTest {
  private static final String EVERY_COMMAND =
      "--mix get=50%,set=10%,add=10%,delete=10%,touch=10%,incr=10% --verify 1 --requests 3000 -c 4";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--protocol text --pipeline 8 --sockets 3 --window 64 --overwrite 0.5 --cache-aside",
        "--protocol meta --multi-get 3 --keys 200 --ttl exp(1h)",
        "--protocol meta --udp always --timeout 30s --window 64",
        "--protocol binary --pipeline 4 --keys 200 --popularity zipf"
      })
  void everyCommandMeansToTheServerWhatItMeansToUs(String options) {
    try (RealMemcached server = RealMemcached.start(directory)) {
      RunResult result =
          run(server.address(), EVERY_COMMAND + " " + options).expectExit(0).result();

      assertThat(result.total().errors()).isZero();
      assertThat(result.total().counter("verified")).isPositive();
      assertThat(operation(result, "delete").completed())
          .isEqualTo(server.stat("delete_hits") + server.stat("delete_misses"));
      assertThat(operation(result, "delete").counter("not_found"))
          .isEqualTo(server.stat("delete_misses"));
      assertThat(operation(result, "incr").counter("not_found"))
          .isEqualTo(server.stat("incr_misses"))
          .isPositive();
      assertThat(server.stat("incr_hits")).isPositive();
      assertThat(result.total().counter("hits")).isEqualTo(server.stat("get_hits"));
      Figures touches = operation(result, "touch");
      assertThat(touches.completed() - touches.counter("not_found"))
          .isEqualTo(server.stat("touch_hits"));
    }
  }

  @Test
  void nodesPreloadOneKeyspaceInPartsAndAgreeOnEachKeysServer() {
    try (RealMemcached first = RealMemcached.start(directory);
        RealMemcached second = RealMemcached.start(directory)) {
      RunResult result =
          run(
                  first.address() + "," + second.address(),
                  "--keys 1001 --mix get=1 --multi-get 4 --preset etc --verify 1 --requests 500 --rate 5000/s --nodes 2")
              .expectExit(0)
              .result();

      assertThat(first.stat("cmd_set") + second.stat("cmd_set"))
          .isEqualTo(1001)
          .isEqualTo(first.stat("curr_items") + second.stat("curr_items"));
      assertThat(first.stat("curr_items")).isBetween(300L, 700L);
      assertThat(result.total().completed()).isEqualTo(500);
      assertThat(result.total().counter("verified"))
          .isEqualTo(first.stat("cmd_get") + second.stat("cmd_get"));
    }
  }

  @Test
  void cacheAsideMissesEachKeyOnce() {
    try (MemcachedServer server = MemcachedServer.start(new Endpoint("127.0.0.1", 0))) {
      Figures total =
          run(
                  server.address().toString(),
                  "--keys 100 --popularity sequential --mix get=1 --cache-aside --verify 1 -c 1 --requests 500")
              .expectExit(0)
              .total();

      assertThat(total.hitRatio()).isEqualTo(0.75);
      assertThat(server.statistics())
          .containsEntry("get_misses", 100L)
          .containsEntry("cmd_set", 100L);
    }
  }

  @Test
  void fanOutKeepsServersThatDoNotReplicateAlike() {
    try (RealMemcached first = RealMemcached.start(directory);
        RealMemcached second = RealMemcached.start(directory)) {
      run(
              first.address() + "," + second.address(),
              "--fan-out --overwrite 0.5 --verify 1 --pipeline 3 --requests 2000 --threshold replica_misses==0 --threshold stale_reads==0")
          .expectExit(0);

      assertThat(Stream.of(first, second))
          .allMatch(server -> server.stat("get_hits") > 500 && server.stat("get_misses") == 0);
    }
  }

  @Test
  void aPipelinedFanOutPreloadsEachKeyOnceOnEveryWriter() {
    try (MemcachedServer first = MemcachedServer.start(new Endpoint("127.0.0.1", 0));
        MemcachedServer second = MemcachedServer.start(new Endpoint("127.0.0.1", 0))) {
      run(
              first.address() + "," + second.address(),
              "--fan-out --keys 20 -c 16 --pipeline 4 --mix get=1 --requests 1")
          .expectExit(0);

      for (MemcachedServer server : List.of(first, second)) {
        assertThat(server.statistics())
            .containsEntry("cmd_set", 20L)
            .containsEntry("curr_items", 20L);
      }
    }
  }

  @Test
  void aFanOutPreloadEndsThoughAWriterIsLost() throws IOException {
    try (MemcachedServer first = MemcachedServer.start(new Endpoint("127.0.0.1", 0));
        ScriptedServer second = hangingUp()) {
      run(
              first.address() + "," + second.address(),
              "--fan-out --keys 20 -c 2 --pipeline 4 --mix get=1 --requests 10")
          .expectExit(0);

      assertThat(first.statistics()).containsEntry("curr_items", 20L);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFanOutLosesNoRequestToAWriterThatHangsUp(boolean lostIsLast) throws IOException {
    try (MemcachedServer alive = MemcachedServer.start(new Endpoint("127.0.0.1", 0));
        ScriptedServer lost = hangingUp()) {
      String servers =
          lostIsLast
              ? alive.address() + "," + lost.address()
              : lost.address() + "," + alive.address();

      Figures total = run(servers, "--fan-out --mix set=1 -c 2 --pipeline 4 --requests 40").total();

      assertThat(total.errors()).isZero();
      assertThat(alive.statistics()).containsEntry("cmd_set", 40L);
    }
  }

  @Test
  void theLegsOfAMultiGetFailOverUntilAReplicaAnswers() throws IOException {
    try (MemcachedServer alive = MemcachedServer.start(new Endpoint("127.0.0.1", 0));
        ScriptedServer lost = hangingUp();
        ScriptedServer alsoLost = hangingUp()) {
      // A client's first multi-get has a leg for each server. One leg can fail over to the other
      // server that hangs up.
      Figures total =
          run(
                  lost.address() + "," + alsoLost.address() + "," + alive.address(),
                  "--writers 3 --keys 1000 --no-preload --mix get=1 --multi-get 30 -c 16 --requests 200 --seed 1")
              .total();

      assertThat(total.errors()).isZero();
      assertThat(total.completed()).isEqualTo(200);
    }
  }

  @Test
  void oneMissInAPipelineSendsOnlyItsOwnSetAheadOfTheSchedule() throws IOException {
    try (ScriptedServer server = new ScriptedServer(MemcachedCommandTest::missOnceIn16AtOnce)) {
      Figures total =
          run(
                  server.address(),
                  "--keys 100 --mix get=1 --cache-aside --value-size 1 -c 1 --pipeline 16 --rate 20/s --arrival even --duration 1s")
              .total();

      // The set takes the place of an arrival, unless the last has already come.
      assertThat(total.scheduled()).isBetween(20L, 21L);
    }
  }

  @ParameterizedTest
  @CsvSource({"1000000000, 200ms, false", "50, 10min, true"})
  void missesInAKeyspaceAreJudgedOnlyIfItsPreloadEndedInTime(
      long keys, String limit, boolean judged) throws IOException {
    try (MemcachedServer server = MemcachedServer.start(new Endpoint("127.0.0.1", 0));
        ScriptedServer forgetful =
            TcpRelay.start(
                0,
                server.address().port(),
                line -> line.replaceFirst("^set ", "replace "),
                line -> line.replace("NOT_STORED", "STORED"))) {
      Path plan =
          Files.writeString(
              directory.resolve("plan.yaml"),
              """
              workloads:
                - name: kv
                  concurrency: 2
                  memcached: {servers: ['%s'], keyspace: {keys: %d}, mix: {get: 1}, verify: 1}
              phases: [{name: fill, preload: true, duration: %s}, {name: read, requests: 100}]
              """
                  .formatted(forgetful.address(), keys, limit));

      Figures total = Run.load(directory, "run", plan).expectExit(0).total();

      assertThat(total.counter("misses")).isEqualTo(100);
      assertThat(total.counter("verify_misses")).isEqualTo(judged ? 100 : 0);
    }
  }

  @Test
  void logsInOverTlsAndKeepsThePasswordOutOfTheSavedPlan() throws IOException {
    SelfSigned signed = SelfSigned.of(directory, "cache.test");
    Files.writeString(directory.resolve("users"), "bench:opensesame\n");
    try (RealMemcached server =
        RealMemcached.start(
            directory,
            "-U",
            0,
            "-Y",
            "users",
            "-Z",
            "-o",
            "ssl_chain_cert=" + signed.certificate() + ",ssl_key=" + signed.key())) {
      String options =
          "--requests 100 -c 2 --verify 1 --user bench --tls-server-name cache.test --tls-ca "
              + signed.certificate();

      Run run =
          run(server.address(), options + " --password opensesame --protocol meta").expectExit(0);

      assertThat(run.total().counter("verified")).isPositive();
      assertThat(run.directory().resolve("plan.yaml")).content().doesNotContain("opensesame");
      assertThat(run(server.address(), options + " --password wrong").expectExit(3).out())
          .contains("refused the login");
      assertThat(run(server.address(), "--requests 1 -c 1 --tls").expectExit(3).out())
          .contains("TLS with");
    }
  }

  @Test
  void logsInWithSaslPlain() throws IOException {
    Files.writeString(
        directory.resolve("memcached.conf"),
        "mech_list: plain\nsasldb_path: " + directory.resolve("sasldb") + "\n");
    Files.writeString(
        directory.resolve("add-user"),
        "echo opensesame | "
            + Installed.program("saslpasswd2")
            + " -p -c -a memcached -f sasldb bench");
    finish("sh", "add-user");
    int port = Ports.free();
    try (Spawned server =
        Spawned.program(
            directory,
            "env",
            "SASL_CONF_PATH=" + directory,
            Installed.program("memcached"),
            "-S",
            "-l",
            "127.0.0.1",
            "-p",
            port,
            "-u",
            System.getProperty("user.name"))) {
      Ports.awaitListening(server, port);
      String options = "--protocol binary --requests 100 -c 2 --user bench --password ";

      assertThat(run("127.0.0.1:" + port, options + "opensesame").expectExit(0).total().hitRatio())
          .isEqualTo(1);
      assertThat(run("127.0.0.1:" + port, options + "wrong").expectExit(3).out())
          .contains("refused the login");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--mix get=0.5;               --mix: the shares of the mix must add up",
        "--mix gett=1;                Did you mean \"get\"?",
        "--key-size 8;                --key-size: keys must be from 16 to 250",
        "--keys 9 --window 64;        --window: objects come from a window or a keyspace",
        "--keys 9 --verify-expiry;    --verify-expiry: expiry can be verified only in a window",
        "--popularity zipf;           Give its size with --keys",
        "--keys 9 --set workloads.0.memcached.keyspace.zipf_exponent=1.2; zipf_exponent needs popularity: zipf",
        "--mix get=1 --no-preload;    --no-preload: a mix with no sets",
        "--udp gets --pipeline 2;     --pipeline: requests over UDP cannot be pipelined",
        "--ttl 31d;                   --ttl: a ttl must be from 1s to 30d",
        "--window 60000000 -c 100;  of memory, and the limit is"
      })
  void refusesWhatCannotWorkAndNamesTheFlag(String options, String message) {
    assertThat(run("127.0.0.1:" + Ports.free(), options).expectExit(2).err()).contains(message);
  }

  /** Takes connections, and closes each at its first request. */
  private static ScriptedServer hangingUp() throws IOException {
    return new ScriptedServer(socket -> socket.getInputStream().read());
  }

  /** Holds the first 16 replies back and sends them together. Only the first get misses. */
  private static void missOnceIn16AtOnce(Socket socket) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    StringBuilder replies = new StringBuilder();
    int requests = 0;
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.startsWith("set ")) {
        in.readLine();
        replies.append("STORED\r\n");
      } else {
        replies.append(requests == 0 ? "" : "VALUE " + line.substring(4) + " 0 1\r\nx\r\n");
        replies.append("END\r\n");
      }
      if (++requests >= 16) {
        ScriptedServer.write(socket, replies.toString());
        replies.setLength(0);
      }
    }
  }

  private Run run(String servers, String options) {
    return Run.load(directory, (Object[]) ("memcached " + servers + " " + options).split(" "));
  }

  private void finish(String program, String arguments) {
    try (Spawned process =
        Spawned.program(
            directory,
            Stream.concat(Stream.of(program), Stream.of(arguments.split(" "))).toArray())) {
      Run.of(process, null).expectExit(0);
    }
  }

  private static Figures operation(RunResult result, String name) {
    return result.operations().stream()
        .filter(part -> part.name().equals("memcached." + name))
        .findFirst()
        .orElseThrow()
        .figures();
  }
}
