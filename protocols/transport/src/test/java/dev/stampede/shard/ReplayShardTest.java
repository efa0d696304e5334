package dev.stampede.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.feed.LineFeed;
import dev.stampede.feed.LineQueue;
import dev.stampede.feed.TextTrace;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Replay;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.LineClaim;
import dev.stampede.schedule.ShardId;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.SharedCounter;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Timing;
import dev.stampede.units.Speed;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** One shard on a simulated clock, whose target answers each request after 10 ms. */
class ReplayShardTest implements Client, DriverContext.Listener, ReplayShare.Listener {
  private static final long MILLIS = 1_000_000;

  private final SimulatedClock clock = new SimulatedClock();
  private final List<String> sent = new ArrayList<>();
  private final List<LineClaim> claims = new ArrayList<>();
  private Consumer<Request> beforeTheEnd = request -> {};
  private long doneAt = -1;
  private long exhaustedAt = -1;
  private LineFeed feed;
  private WorkloadShard shard;

  @AfterEach
  void closeFeed() {
    feed.close();
  }

  @Test
  void linesGoOutWhenTheLogSaysAndAWaitForAClientCountsFromThen() {
    String log = logged(0, "/a") + logged(2, "/c") + logged(1, "/b") + logged(2, "/d");
    start(new TextTrace(log, new Replay(null, new Speed(100), false)), 1, 4, false);

    clock.runUntil(100 * MILLIS);

    assertThat(sent).containsExactly("/a at 0", "/b at 10", "/c at 20", "/d at 30");
    // The last was due at 25 ms.
    assertThat(total().times(Timing.RESPONSE).getMaxValue()).isBetween(14_990L, 15_010L);
    assertThat(exhaustedAt).isEqualTo(40 * MILLIS);
  }

  @Test
  void aKeysLinesAndWhatFollowsThemGoOneAtATimeWhileOtherKeysPass() {
    beforeTheEnd =
        request -> {
          if (clock.now() == 10 * MILLIS && request.line(String.class).equals("/a")) {
            request.followWith("fill");
          }
        };
    start(new TextTrace("/a\n/a\n/b\n", new Replay(null, null, true)), 4, 3, false);

    clock.runUntil(100 * MILLIS);

    assertThat(sent).containsExactly("/a at 0", "/b at 0", "fill at 10", "/a at 20");
    assertThat(doneAt).isEqualTo(30 * MILLIS);
    Tally total = total();
    assertThat(List.of(total.count(Counters.SCHEDULED), total.count(Counters.COMPLETED)))
        .containsOnly(4L);
  }

  @Test
  void noLineIsSentBeforeItsClaimIsNotedAndAShardThatStopsHandsBackTheRest() {
    start(TextTrace.numbered(10, 10, false), 1, 10, true);
    clock.runUntil(50 * MILLIS);
    assertThat(sent).isEmpty();

    shard.onClaimNoted(claims.get(0));
    clock.runUntil(100 * MILLIS);
    shard.finish();

    assertThat(sent).containsExactly("/0 at 50");
    assertThat(claims).extracting(LineClaim::upTo).containsExactly(1L, 2L, 1L);
    assertThat(claims).extracting(LineClaim::left).containsExactly(9L, 8L, 9L);
  }

  private static String logged(int second, String path) {
    return "127.0.0.1 - - [01/Jan/2026:00:00:0%d +0000] \"GET %s HTTP/1.1\" 200 5\n"
        .formatted(second, path);
  }

  private void start(TextTrace trace, int clients, long lines, boolean claiming) {
    Plan plan = SimulatedShard.plan("concurrency: 1", "{requests: " + lines + "}");
    Workload workload = trace.workload(clients);
    ClientPartition all = ClientPartition.all(clients);
    feed = new LineFeed(trace, workload, List.of(lines), fault -> {});
    LineQueue queue = feed.queue(all, 0);
    feed.read(List.of(queue)).join();
    shard =
        new WorkloadShard(
            clock,
            plan,
            workload,
            all,
            new ShardIndex(0, 1),
            this,
            Collections.nCopies(1, null),
            () -> {});
    shard.replay(
        new ReplayShare(
            new ShardId(0, 0, 0),
            queue,
            Map.of(0, lines),
            OptionalDouble.empty(),
            claiming,
            false,
            this),
        task -> {});
    shard.slots().forEach(slot -> slot.attach(this));
    shard.permit(1_000 * MILLIS);
    shard.follow(0, Timeline.of(plan.phases()), 0);
  }

  private Tally total() {
    return Slice.sum(shard.swap(false).stream());
  }

  @Override
  public void send(Request request) {
    sent.add(request.line(String.class) + " at " + clock.now() / MILLIS);
    clock
        .alarm(
            () -> {
              beforeTheEnd.accept(request);
              request.complete();
            })
        .set(clock.now() + 10 * MILLIS);
  }

  @Override
  public void claimed(LineClaim claim) {
    claims.add(claim);
  }

  @Override
  public void sent(ShardId id, int phase, long instant) {
    doneAt = instant;
  }

  @Override
  public void exhausted(ShardId id, long instant) {
    exhaustedAt = instant;
  }

  @Override
  public int capacity() {
    return 1;
  }

  @Override
  public void connect(Consumer<Failure> done) {}

  @Override
  public void expire(Request request) {}

  @Override
  public void close() {}

  @Override
  public void publish(SharedCounter counter) {}

  @Override
  public void giveUp(String reason) {}
}
