package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.polygraph.origin.Origin;
import dev.stampede.results.Figures;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds robots' figures to the counts of an ideal cache that stands in their way. */
class RobotFiguresTest {
  @TempDir Path directory;
  private final Map<String, String> stored = new ConcurrentHashMap<>();
  private final Map<String, Long> counts = new ConcurrentHashMap<>();

  @Test
  void bytesAndUnheededReloadsAreWhatTheCacheCounted() throws IOException {
    try (Origin origin = RobotRig.origin("contents: {size: exp(2KB)}");
        ScriptedServer cache =
            new ScriptedServer(
                socket -> {
                  String request = ScriptedServer.readHead(socket.getInputStream());
                  if (request != null) {
                    ScriptedServer.write(socket, answer(origin, request));
                  }
                })) {
      Figures total =
          RobotRig.polyclt(
                  directory,
                  origin.address(),
                  "--goal 150 --recur 60p --rep_cachable 100p --proxy "
                      + cache.address()
                      + " "
                      + RobotRig.SECTION
                      + "requests={reload:\t20%}")
              .expectExit(0)
              .total();

      assertThat(counts).containsKeys("reload_hits", "hit_bytes", "miss_bytes");
      assertThat(total.counters()).containsAllEntriesOf(counts);
    }
  }

  @Test
  void everyEmbeddedObjectOfAPageIsFetchedOrCountedAsSkipped() throws IOException {
    // 76 more than the 1,024 that may wait.
    String page =
        IntStream.range(0, 1_100)
            .mapToObj(i -> "<embed src='/" + i + ".gif'>")
            .collect(Collectors.joining());
    try (ScriptedServer site =
        new ScriptedServer(
            socket -> {
              String request = String.valueOf(ScriptedServer.readHead(socket.getInputStream()));
              boolean embedded = request.contains(".gif");
              add("embedded", embedded ? 1 : 0);
              ScriptedServer.write(
                  socket,
                  "HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n" + (embedded ? "" : page));
            })) {
      Figures total =
          RobotRig.polyclt(directory, site.address(), "--goal 20").expectExit(0).total();

      assertThat(total.counters())
          .containsEntry("embedded", counts.get("embedded"))
          .containsEntry("embedded_skipped", 76L);
    }
  }

  @Test
  void theFreezeComesWhenTheOriginHasSeenAWorkingSetOfObjects() throws IOException {
    Set<String> objects = ConcurrentHashMap.newKeySet();
    try (ScriptedServer site =
        new ScriptedServer(
            socket -> {
              String request = ScriptedServer.readHead(socket.getInputStream());
              if (request != null) {
                add("before_freeze", objects.size() < 10 ? 1 : 0);
                objects.add(request.split(" ", -1)[1]);
                ScriptedServer.write(socket, "HTTP/1.0 200 OK\r\n\r\n");
              }
            })) {
      Figures total =
          RobotRig.polyclt(
                  directory,
                  site.address(),
                  "--goal 60 --recur 50p " + RobotRig.SECTION + "popularity.working_set=10")
              .expectExit(0)
              .total();

      // The request for the tenth object may fall on either side.
      assertThat(total.counter("before_freeze")).isCloseTo(counts.get("before_freeze"), within(1L));
    }
  }

  /** Keeps everything for ever, and answers even a reload by itself. */
  private String answer(Origin origin, String request) throws IOException {
    String url = request.split(" ", -1)[1];
    boolean hit = stored.containsKey(url);
    String reply = hit ? stored.get(url) : RobotRig.exchange(origin.address().port(), request);
    stored.put(url, reply);
    add("bytes_written", request.length());
    add("bytes_read", reply.length());
    if (request.contains("no-cache")) {
      add("reload_hits", hit ? 1 : 0);
    } else {
      long body = reply.length() - reply.indexOf("\r\n\r\n") - 4L;
      for (String prefix : new String[] {"", "offered_"}) {
        add(prefix + (hit ? "hits" : "misses"), 1);
        add(prefix + (hit ? "hit_bytes" : "miss_bytes"), body);
      }
    }
    return reply;
  }

  private void add(String name, long amount) {
    counts.merge(name, amount, Long::sum);
  }
}
