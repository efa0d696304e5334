package dev.stampede.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import dev.stampede.plan.Replay;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.units.Speed;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LineFeedTest {
  private static final ClientPartition ALL = ClientPartition.all(3);

  private final List<Throwable> faults = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, LineFeed.SHORT, LineFeed.SHORT + 1})
  void aShardGetsItsTurnsRoundAfterRoundFromAnyPosition(int lines) {
    try (LineFeed feed = feed(TextTrace.numbered(lines, lines, false), List.of())) {
      LineQueue queue = feed.queue(ALL.part(1, 3), 5_000);
      feed.read(List.of(queue)).join();

      for (int turn = 5_002; turn < 20_000; turn += 3) {
        assertThat(take(queue).prepared()).isEqualTo("/" + turn % lines);
      }
    }
    assertThat(faults).isEmpty();
  }

  @Test
  void eachKeyHasOneShardAndTheSharesAreExactlyTheFirstLines() {
    try (LineFeed feed = feed(TextTrace.numbered(700, 50, true), List.of(1_000L))) {
      Map<Object, Integer> shardOfKey = new HashMap<>();
      List<Long> positions = new ArrayList<>();
      for (int shard = 0; shard < 3; shard++) {
        LineQueue queue = feed.queue(ALL.part(shard, 3), 0);
        feed.read(List.of(queue)).join();
        for (long left = feed.among(ALL.part(shard, 3), 1_000); left > 0; left--) {
          FeedLine line = take(queue);
          positions.add(line.position());
          assertThat(shardOfKey.merge(line.prepared(), shard, Math::min)).isEqualTo(shard);
        }
      }

      assertThat(positions.stream().sorted())
          .isEqualTo(LongStream.range(0, 1_000).boxed().toList());
    }
  }

  @Test
  void aShardThatTakesNothingHoldsNoOtherUpForGoodAndLosesNoLine() {
    try (LineFeed feed = feed(TextTrace.numbered(5_000, 5_000, false), List.of())) {
      List<LineQueue> queues =
          List.of(feed.queue(ALL.part(0, 3), 0), feed.queue(ALL.part(1, 3), 0));
      feed.read(queues).join();

      for (int shard = 0; shard < 2; shard++) {
        for (int n = 0; n < 3 * LineFeed.CLOSED_LOOP_QUEUE; n++) {
          assertThat(take(queues.get(shard)).position()).isEqualTo(3L * n + shard);
        }
      }
    }
  }

  @Test
  void aSpeedNeedsTimes() {
    TextTrace trace = new TextTrace("/a\n/b\n", new Replay(null, new Speed(1), false));

    assertThatThrownBy(() -> feed(trace, List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("a speed needs the time of each request");
  }

  private LineFeed feed(TextTrace trace, List<Long> boundaries) {
    return new LineFeed(trace, trace.workload(3), boundaries, faults::add);
  }

  private static FeedLine take(LineQueue queue) {
    while (queue.peek() == null && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(100_000);
    }
    return queue.remove();
  }
}
