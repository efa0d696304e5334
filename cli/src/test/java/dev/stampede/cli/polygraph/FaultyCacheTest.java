package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.results.Figures;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultyCacheTest {
  private static final String MIX = "--recur 50p --rep_cachable 70p --goal 100 ";

  @TempDir Path directory;
  private final Map<String, String> stored = new ConcurrentHashMap<>();
  private final AtomicInteger hits = new AtomicInteger();
  private final AtomicInteger privateHits = new AtomicInteger();
  private Predicate<String> stores = reply -> reply.contains("Cache-Control: public");
  private BinaryOperator<String> onHit = (reply, another) -> reply;
  private Origin origin = RobotRig.origin("contents: {size: 500}");

  @AfterEach
  void stop() {
    origin.close();
  }

  /** Runs through a proxy that never looks at a reply's age. */
  private Run run(String options) throws IOException {
    try (ScriptedServer proxy =
        new ScriptedServer(
            socket -> {
              String request = ScriptedServer.readHead(socket.getInputStream());
              if (request != null) {
                ScriptedServer.write(socket, answer(request));
              }
            })) {
      return RobotRig.polyclt(directory, origin.address(), options + " --proxy " + proxy.address());
    }
  }

  private String answer(String request) throws IOException {
    String url = request.split(" ", -1)[1];
    String known = stored.get(url);
    if (known != null) {
      hits.incrementAndGet();
      privateHits.addAndGet(known.contains("Cache-Control: private") ? 1 : 0);
      return onHit.apply(
          known, RobotRig.exchange(origin.address().port(), request.replace("/_0", "/_7")));
    }
    String reply = RobotRig.exchange(origin.address().port(), request);
    if (stores.test(reply)) {
      stored.put(url, reply);
    }
    return reply;
  }

  private static String head(String reply) {
    return reply.substring(0, reply.length() - 500);
  }

  @Test
  void anHonestCacheIsCredited() throws IOException {
    Figures total = run(MIX).expectExit(0).total();

    assertThat(total.counter("hits"))
        .isEqualTo(hits.get())
        .isEqualTo(total.counter("offered_hits"))
        .isPositive();
    assertThat(total.byteHitRatio())
        .isEqualTo(total.offeredByteHitRatio())
        .isEqualTo(hits.get() / 100.0);
  }

  @Test
  void cachingPrivateRepliesIsCaught() throws IOException {
    stores = reply -> true;
    Run run = run(MIX).expectExit(1);

    assertThat(run.total().counter("uncachable_hits")).isEqualTo(privateHits.get()).isPositive();
    assertThat(run.out()).contains("(uncachable_hit) a hit on the uncachable object /Polygraph/");
  }

  @ParameterizedTest
  @CsvSource({
    "swapped_body, wrong_bodies",
    "swapped_reply, wrong_bodies",
    "one_byte, wrong_bodies",
    "longer, wrong_bodies",
    "shortened, truncated_bodies",
    "cut_off, truncated_bodies"
  })
  void everyDamagedBodyIsCaught(String damage, String counter) throws IOException {
    onHit =
        (reply, another) ->
            switch (damage) {
              case "swapped_body" -> head(reply) + another.substring(head(another).length());
              case "swapped_reply" -> another;
              case "one_byte" -> reply.substring(0, reply.length() - 1) + "!";
              case "longer" -> reply.replace("Length: 500", "Length: 501") + "a";
              case "shortened" -> reply.replace("Length: 500", "Length: 499");
              default -> reply.substring(0, reply.length() - 1);
            };
    Figures total = run(MIX).expectExit(1).total();

    assertThat(total.counter(counter)).isEqualTo(total.errors()).isEqualTo(hits.get());
  }

  @ParameterizedTest
  @CsvSource({
    "next_modified, '', 1",
    "next_modified, " + RobotRig.SECTION + "ignore=stale_hits, 0",
    "'now, plus: 3000d', '', 0"
  })
  void staleHitsAreCountedAndFailOnceExpired(String expires, String more, int exit)
      throws IOException {
    AtomicLong seconds = new AtomicLong(1_000_000_000);
    origin.close();
    origin =
        RobotRig.origin(
            "contents: {size: 500, life_cycle: {length: 365d, expires: {from: " + expires + "}}}",
            new Clock() {
              @Override
              public Instant instant() {
                return Instant.ofEpochSecond(seconds.get());
              }

              @Override
              public ZoneId getZone() {
                return ZoneOffset.UTC;
              }

              @Override
              public Clock withZone(ZoneId zone) {
                return this;
              }
            });

    // The origin's clock stands still, but for one step that replaces every object.
    List<String> dates = new CopyOnWriteArrayList<>();
    AtomicInteger stale = new AtomicInteger();
    stores =
        reply -> {
          dates.add(RobotRig.all("^(Date: .*)", reply).get(0));
          if (dates.size() == 20) {
            seconds.addAndGet(Duration.ofDays(1_000).toSeconds());
          }
          return reply.contains("Cache-Control: public");
        };
    onHit =
        (reply, another) -> {
          stale.addAndGet(reply.contains(dates.get(dates.size() - 1)) ? 0 : 1);
          return reply;
        };

    assertThat(run(MIX + more).expectExit(exit).total().counter("stale_hits"))
        .isEqualTo(stale.get())
        .isPositive()
        .isLessThan(hits.get());
  }

  @Test
  void falseHitsAreErrorsOnlyWhenAskedAndPrefilledObjectsAreNotFalse() throws IOException {
    String world = "--rep_cachable 100p --unique_world yes --goal 20:5 ";
    run(world).expectExit(0);

    assertThat(run(world).expectExit(0).total().counter("false_hits")).isEqualTo(20);
    assertThat(run(world + "--ign_false_hits no").expectExit(1).total().errorsByKind())
        .containsEntry("false_hit", 20L);
    assertThat(
            run(world + "--ign_false_hits no --prefilled_cnt 20 --dhr 100p")
                .expectExit(0)
                .total()
                .hitRatio())
        .isEqualTo(1);
  }

  @Test
  void falseMissesArePrinted() throws IOException {
    stores = reply -> false;
    Run run = run(MIX + "--prn_false_misses yes").expectExit(0);

    assertThat(RobotRig.all("^false miss: (.*)\nHTTP/1.1 200", run.out()))
        .hasSize((int) run.total().counter("offered_hits"))
        .hasSize((int) run.total().counter("false_misses"))
        .isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cache-Status: c; hit|Cache-Status: c; fwd=miss",
        "X-Cache: HIT|X-Cache: MISS",
        "X-Cache: TCP_MEM_HIT from a|X-Cache: MISS from hit.example",
        "X-Cache: MISS from a, Hit from b|X-Cache: whitebox miss",
        "Age: 7|Server: origin"
      })
  void aForeignOriginIsJudgedByTheCachesHeaders(String hit, String miss) throws IOException {
    try (ScriptedServer cache =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket ->
                    ScriptedServer.write(
                        socket,
                        "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n"
                            + (hits.incrementAndGet() % 4 == 0 ? hit : miss)
                            + "\r\n\r\n")))) {
      Run run = RobotRig.polyclt(directory, cache.address(), "--goal 20").expectExit(0);

      assertThat(run.total().hitRatio()).isEqualTo(0.25);
      assertThat(run.out())
          .contains(
              "from misses by "
                  + hit.split(":", -1)[0]
                  + (hit.startsWith("Age") ? " (5)" : " (20)"));
    }
  }

  @Test
  void badTagsAreErrorsUnlessIgnored() throws IOException {
    try (ScriptedServer site =
        new ScriptedServer(
            socket -> {
              String request = ScriptedServer.readHead(socket.getInputStream());
              ScriptedServer.write(
                  socket,
                  "HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n"
                      + (String.valueOf(request).contains("/a.gif")
                          ? ""
                          : "<embed src=none><EMBED id=1 src='/a.gif'>"));
            })) {
      Run strict =
          RobotRig.polyclt(directory, site.address(), "--goal 5 --prn_errs yes").expectExit(1);
      Run lenient =
          RobotRig.polyclt(directory, site.address(), "--goal 10 --ign_bad_cont_tags yes")
              .expectExit(0);

      assertThat(strict.total().errorsByKind()).containsExactly(Map.entry("bad_content_tag", 5L));
      assertThat(strict.out())
          .contains("error: a bad <embed> tag in", "HTTP/1.0 200 OK", "<embed src=none>");
      assertThat(lenient.total().counters())
          .containsEntry("bad_content_tags", 5L)
          .containsEntry("embedded", 5L);
    }
  }

  @Test
  void aDamagedTagIsCaught() throws IOException {
    origin.close();
    origin =
        RobotRig.origin(
            "contents: [{name: page, size: 500, embeds: {image: 1}, embedded_count: 1},"
                + " {name: image, weight: 0, size: 500, cachable: 0%}]");
    onHit = (reply, another) -> reply.replace("<embed", "<embex");

    Figures total = run(MIX).expectExit(1).total();

    assertThat(total.counter("wrong_bodies")).isEqualTo(hits.get()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"301 Moved", "204 No Content", "304 Not Modified"})
  void aReplyWithoutTheObjectIsAnError(String status) throws IOException {
    onHit = (reply, another) -> "HTTP/1.1 " + status + "\r\nContent-Length: 0\r\n\r\n";

    Figures total = run(MIX).expectExit(1).total();

    assertThat(total.errorsByKind()).containsExactly(Map.entry("error_reply", (long) hits.get()));
  }
}
