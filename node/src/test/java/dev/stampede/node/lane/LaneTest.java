package dev.stampede.node.lane;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.document.Draft;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.protocols.transport.IoLoop;
import dev.stampede.protocols.transport.Transport;
import dev.stampede.schedule.LanePlace;
import dev.stampede.schedule.Mark;
import dev.stampede.schedule.Members;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A lane that starts an hour behind its schedule, so that all it sends comes from the backlog. */
class LaneTest {
  private static final long HOUR = SECONDS.toNanos(3_600);

  @ParameterizedTest
  @ValueSource(strings = {"requests", "keys"})
  void aFollowUpTakesTheOldestArrivalThatIsWaiting(String count) throws Exception {
    List<Long> instants = new ArrayList<>();

    Tally tally =
        run(
            count,
            request -> {
              instants.add(request.scheduled);
              return instants.size() < 10;
            });

    assertThat(instants.stream().map(instant -> (instant - instants.get(0) + 500) / 1_000_000_000))
        .containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L);
    assertThat(tally.count(Counters.SCHEDULED)).isEqualTo(tally.accounted());
  }

  @Test
  void everyArrivalThatAWeighedRequestStandsForIsCountedAndCanBeLate() throws Exception {
    Tally weighed = run("keys", request -> request.weigh(5) < 5);

    assertThat(weighed.count(Counters.ABSORBED)).isEqualTo(4);
    // The loop came late to 1,000 arrivals, and was saturated while five of them waited.
    assertThat(weighed.count(Counters.LATE)).isEqualTo(1_000 + 5);
  }

  /**
   * Runs one client at one arrival a second. Each request that passes is answered in a later turn,
   * with a follow-up, and the first that does not ends the run.
   */
  private static Tally run(String count, Predicate<Request> goesOn) throws Exception {
    Plan plan =
        new Draft(
                Yaml.parse(
                    """
                    workloads:
                      - name: kv
                        concurrency: 1
                        rate: 1/s
                        arrival: even
                        memcached: {servers: ['127.0.0.1:1'], multi_get: 5, count: %s}
                    phases: [{name: main, duration: 1000s}, {name: idle, duration: 2h, load: 0}]
                    """
                        .formatted(count),
                    "plan"),
                Surroundings.NONE)
            .bind(Plan.class);
    CompletableFuture<Tally> books = new CompletableFuture<>();
    try (IoLoop loop = new IoLoop(Transport.NIO, "lane-test")) {
      loop.onCrash(books::completeExceptionally);
      loop.execute(
          () -> {
            Lane lane =
                new Lane(
                    loop,
                    plan,
                    plan.workloads().get(0),
                    Members.all(1),
                    new LanePlace(0, 1),
                    new Unread(),
                    List.of(),
                    () -> {});
            Runnable stop =
                () -> {
                  lane.finish();
                  books.complete(Slice.sum(lane.swap(true).stream()));
                };
            Consumer<Request> sender =
                request -> loop.execute(goesOn.test(request) ? () -> answer(request) : stop);
            lane.seats().get(0).take(new Scripted(sender));
            lane.permit(loop.now() + HOUR);
            lane.follow(loop.now() - HOUR, Timeline.of(plan.phases()), 0);
          });
      return books.get(60, SECONDS);
    }
  }

  private static void answer(Request request) {
    request.seat.followUp();
    request.complete();
  }

  private record Scripted(Consumer<Request> sender) implements Client {
    @Override
    public void connect(Consumer<Failure> done) {}

    @Override
    public int capacity() {
      return 1;
    }

    @Override
    public void send(Request request) {
      sender.accept(request);
    }

    @Override
    public void expire(Request request) {
      request.complete();
    }

    @Override
    public void close() {}
  }

  private record Unread() implements Bulletin.Outlet {
    @Override
    public void mark(Mark mark) {}

    @Override
    public void giveUp(String reason) {}
  }
}
