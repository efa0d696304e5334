package dev.stampede.node.lane;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.stampede.document.Draft;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.LanePlace;
import dev.stampede.schedule.Mark;
import dev.stampede.schedule.Members;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One lane on a simulated clock, whose clients send one request at a time as a script says. */
final class SimulatedLane implements Client, Bulletin.Outlet, Quota.Listener {
  static final Failure REFUSAL = new Failure(ErrorKind.ERROR_REPLY, "no");

  final SimulatedClock clock = new SimulatedClock();
  final Quota quota = new Quota(this);
  final Lane lane;
  final List<Tally> intervals = new ArrayList<>();

  /** When the whole lease had ended, in milliseconds. */
  long spentAt = -1;

  private final BiConsumer<SimulatedLane, Request> script;
  private final Map<Request, LaneClock.Wakeup> replies = new HashMap<>();

  /** Starts a run. Its phases share one quota, and it drains for a second. */
  SimulatedLane(String workload, String phases, BiConsumer<SimulatedLane, Request> script) {
    this.script = script;
    Plan plan = plan(workload, phases);
    lane =
        new Lane(
            clock,
            plan,
            plan.workloads().get(0),
            Members.all(plan.workloads().get(0).concurrency()),
            new LanePlace(0, 1),
            this,
            plan.phases().stream().map(phase -> quota).toList(),
            () -> {});
    lane.seats().forEach(seat -> seat.take(this));
    lane.permit(DAYS.toNanos(1));
    lane.follow(0, Timeline.of(plan.phases()), SECONDS.toNanos(1));
  }

  /** A plan of one workload. The lane reads nothing of its traffic. */
  static Plan plan(String workload, String phases) {
    String text =
        "{workloads: [{name: w, http: {url: 'http://127.0.0.1:1/'}, %s}], phases: [%s]}"
            .formatted(workload, phases);
    return new Draft(Yaml.parse(text, "plan"), Surroundings.NONE).bind(Plan.class);
  }

  void after(long millis, Runnable work) {
    clock.alarm(work).set(clock.now() + MILLISECONDS.toNanos(millis));
  }

  /** Ends a request after a while, unless it times out first. */
  void end(Request request, long millis, Consumer<Request> how) {
    replies.put(request, clock.alarm(() -> how.accept(request)));
    replies.get(request).set(clock.now() + MILLISECONDS.toNanos(millis));
  }

  void answer(Request request, long millis) {
    end(request, millis, Request::complete);
  }

  /** Runs on to the end of so many more intervals, and gives the sum of all so far. */
  Tally run(int seconds) {
    for (int i = 0; i < seconds; i++) {
      clock.runUntil(SECONDS.toNanos(intervals.size() + 1));
      cut(false);
    }
    return total();
  }

  void cut(boolean saturated) {
    intervals.add(Slice.sum(lane.swap(saturated).stream()));
  }

  Tally total() {
    Tally total = new Tally();
    intervals.forEach(total::add);
    return total;
  }

  @Override
  public void connect(Consumer<Failure> done) {}

  @Override
  public int capacity() {
    return 1;
  }

  @Override
  public void send(Request request) {
    script.accept(this, request);
  }

  @Override
  public void expire(Request request) {
    if (replies.containsKey(request)) {
      replies.get(request).cancel();
    }
    request.fail(new Failure(ErrorKind.TIMEOUT, "no reply"));
  }

  @Override
  public void close() {}

  @Override
  public void mark(Mark mark) {}

  @Override
  public void giveUp(String reason) {}

  @Override
  public void low(long total) {}

  @Override
  public void spent(long total, long failures, long instant) {
    spentAt = instant / 1_000_000;
  }
}
