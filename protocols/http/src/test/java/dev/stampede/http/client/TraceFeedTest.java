package dev.stampede.http.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.schedule.ClientPartition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceFeedTest {
  private final SplittableRandom random = new SplittableRandom(1);
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, TraceFeed.BATCH, TraceFeed.BATCH + 1})
  void aNodeGetsItsTurnsOfTheTraceRoundAfterRound(int lines) throws IOException {
    TraceFeed feed =
        new TraceFeed(trace(lines), lines, ClientPartition.all(3).part(1, 3), Runnable::run);

    for (int turn = 1; turn < 7 * TraceFeed.BATCH; turn += 3) {
      assertThat(path(feed.poll(random))).isEqualTo("/" + turn % lines);
    }
    feed.close();
  }

  @Test
  void aShortTraceIsReadOnlyBeforeTheRun() throws IOException {
    TraceFeed feed = new TraceFeed(trace(2), 2, ClientPartition.all(1), Runnable::run);
    Files.delete(directory.resolve("trace.txt"));

    for (int turn = 0; turn < 3 * TraceFeed.BATCH; turn++) {
      assertThat(path(feed.poll(random))).isEqualTo("/" + turn % 2);
    }
  }

  @Test
  void aLoopIsToldWhenSlowReadingCatchesUpAndNeverWaitsForIt() throws IOException {
    Queue<Runnable> reading = new ArrayDeque<>();
    TraceFeed feed = new TraceFeed(trace(5_000), 5_000, ClientPartition.all(1), reading::add);
    AtomicBoolean told = new AtomicBoolean();
    for (int turn = 0; turn < TraceFeed.BATCH; turn++) {
      assertThat(feed.poll(random)).isNotNull();
    }

    assertThat(feed.poll(random)).isNull();
    feed.whenReady(() -> told.set(true));
    assertThat(told).isFalse();
    reading.remove().run();

    assertThat(told).isTrue();
    assertThat(path(feed.poll(random))).isEqualTo("/" + TraceFeed.BATCH);
    feed.close();
    reading.forEach(Runnable::run);
  }

  private ReplayTraffic trace(int lines) throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("trace.txt"),
            IntStream.range(0, lines).mapToObj(n -> "/" + n + "\n").collect(joining()));
    return new PlanBuilder(
            Yaml.parse("{url: 'http://127.0.0.1:1', file: '" + file + "'}", "plan"),
            BindContext.local(directory))
        .bind(ReplayTraffic.class);
  }

  private static String path(PreparedRequest request) {
    return request.head().toString(ISO_8859_1).split(" ", 3)[1];
  }
}
