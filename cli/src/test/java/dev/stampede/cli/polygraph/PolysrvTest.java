package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.world.LifeCycle;
import dev.stampede.results.Figures;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolysrvTest {
  private static final String OBJECT =
      "GET /P/w/t00c/_0000000000000001 HTTP/1.1\r\nHost: a\r\n\r\n";

  @TempDir Path directory;

  @Test
  void objectsFollowTheOptions() throws IOException {
    RobotRig.Server server =
        RobotRig.Server.start(
            "--goal 1 --rep_sz const:2KB --obj_life_cycle const:90year --obj_life_cycle_var 0p --obj_bday day"
                + " --obj_with_lmt 100p --obj_expire 100p=lmt+const:1hr --embedded_obj_cnt 2 --accept_lmt 1"
                + " --dump req-hdr --log "
                + directory.resolve("log"));
    String reply = RobotRig.exchange(server.port(), OBJECT);

    assertThat(reply)
        .contains("Content-Length: 2048", "Connection: close")
        .contains(
            "Last-Modified: Fri, 02 Jan 1970 00:00:00 GMT",
            "Expires: Fri, 02 Jan 1970 01:00:00 GMT");
    assertThat(RobotRig.all("<embed src=\"(/P/w/t01c/)", reply)).hasSize(2);
    assertThat(server.run().join().expectExit(0).out())
        .contains("\nGET /P/w/", "got 1 xactions and 0 errors");
    assertThat(directory.resolve("log/result.json")).content().contains("\"completed\" : 1");
  }

  @Test
  void theSeedDecidesAnObjectsSize() throws IOException {
    List<String> sizes = new ArrayList<>();
    for (int seed : new int[] {5, 5, 6}) {
      RobotRig.Server server = RobotRig.Server.start("--goal 1 --rng_seed " + seed);
      sizes.addAll(
          RobotRig.all("^Content-Length: (\\d+)", RobotRig.exchange(server.port(), OBJECT)));
      server.run().join().expectExit(0);
    }

    assertThat(sizes.get(1)).isEqualTo(sizes.get(0)).isNotEqualTo(sizes.get(2));
  }

  @Test
  void robotsSendEveryKindOfRequest() {
    RobotRig.Server server =
        RobotRig.Server.start("--goal 600 --pconn_use_lmt 100 --nagle no --rep_sz 100B --prn_reqs");
    Run client =
        RobotRig.polyclt(
            directory,
            server.address(),
            "--goal 600 --recur 50p --pconn_use_lmt max --nagle no "
                + RobotRig.SECTION
                + "requests={ims_200:\t10%,ims_304:\t20%,reload:\t10%,head:\t10%,post:\t10%,put:\t10%,body_size:\t100KB}");
    Figures total = client.expectExit(0).total();
    Map<String, Long> sent =
        client.result().operations().stream()
            .collect(Collectors.toMap(part -> part.name(), part -> part.figures().completed()));
    String seen = server.run().join().out();

    Map.of(
            "head",
            "^(HEAD) ",
            "post",
            "^(POST) ",
            "put",
            "^(PUT) ",
            "reload",
            "^(Pragma): no-cache",
            "ims",
            "^(If-Modified-Since): ")
        .forEach(
            (operation, mark) ->
                assertThat(RobotRig.all(mark, seen))
                    .hasSize(sent.get("web." + operation).intValue())
                    .hasSizeGreaterThan(30));
    assertThat(total.counter("status.304")).isCloseTo(120, within(40L));
    assertThat(total.counter("connections_opened") + total.counter("retries")).isEqualTo(6);
  }

  @Test
  void embeddedObjectsCountTowardTheRate() {
    RobotRig.Server server =
        RobotRig.Server.start(
            "--goal 400 --embedded_obj_cnt 3 --rep_sz 1KB --pconn_use_lmt max --nagle no");
    Figures total =
        RobotRig.polyclt(
                directory, server.address(), "--goal 400 --req_rate 400/sec --pconn_use_lmt max")
            .expectExit(0)
            .total();

    assertThat(total.counter("embedded")).isPositive().isLessThanOrEqualTo(300);
    assertThat(total.seconds()).isGreaterThan(0.7);
    server.run().join().expectExit(0);
  }

  @Test
  void itThinksAndStopsWhenIdle() throws IOException {
    RobotRig.Server thinking = RobotRig.Server.start("--goal 1 --xact_think 200msec");
    long began = System.nanoTime();
    RobotRig.exchange(thinking.port(), OBJECT);

    assertThat(System.nanoTime() - began).isGreaterThan(200_000_000);
    assertThat(RobotRig.Server.start("--idle_tout 100ms").run().join().expectExit(0).out())
        .contains("inactivity timeout");
  }

  @Test
  void errorsAndTooManySocketsStopIt() throws IOException {
    RobotRig.Server strict = RobotRig.Server.start("--goal -1:1 --prn_errs");
    RobotRig.exchange(strict.port(), "nonsense\r\n\r\n");
    assertThat(strict.run().join().expectExit(1).out())
        .contains("error: refused\nnonsense", "(http_4xx)");

    RobotRig.Server small = RobotRig.Server.start("--fd_limit 2");
    InetAddress loopback = InetAddress.getLoopbackAddress();
    List<Socket> sockets =
        List.of(
            new Socket(loopback, small.port()),
            new Socket(loopback, small.port()),
            new Socket(loopback, small.port()));
    assertThat(small.run().join().expectExit(3).out()).contains("limit of open sockets");
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Test
  void aLogWithoutAResultIsReported() throws IOException {
    Path log = directory.resolve("log");
    RobotRig.Server server = RobotRig.Server.start("--goal 3sec --log " + log);
    RobotRig.exchange(server.port(), OBJECT);
    server.run().join().expectExit(0);
    Files.delete(log.resolve("result.json"));

    RobotRig.command("report " + log).expectExit(0);

    assertThat(log.resolve("report.html")).content().contains("polysrv");
  }

  @Test
  void expiryRulesKeepTheirShares() {
    assertThat(ExpiryRules.read(List.of("25p=now+1hr")))
        .extracting(rule -> rule.get("from"), rule -> rule.get("weight"))
        .containsExactly(
            tuple(LifeCycle.Base.NOW, 0.25), tuple(LifeCycle.Base.NEXT_MODIFIED, 0.75));
    assertThat(ExpiryRules.read(List.of("lmt", "50p=now", "nmt")))
        .extracting(rule -> rule.get("weight"))
        .containsExactly(0.25, 0.5, 0.25);
    assertThatThrownBy(() -> ExpiryRules.read(List.of("60p=now", "60p=nmt")))
        .hasMessage("--obj_expire: the shares add up to more than 100%.");
  }
}
