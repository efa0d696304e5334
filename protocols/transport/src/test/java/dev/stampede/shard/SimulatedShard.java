package dev.stampede.shard;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.SharedCounter;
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

/** One shard on a simulated clock, whose clients send one request at a time as a script says. */
final class SimulatedShard implements Client, DriverContext.Listener, Quota.Listener {
  static final Failure REFUSAL = new Failure(ErrorKind.ERROR_REPLY, "no");

  final SimulatedClock clock = new SimulatedClock();
  final Quota quota = new Quota(this);
  final WorkloadShard shard;
  final List<Tally> intervals = new ArrayList<>();

  /** When the whole quota had ended, in milliseconds. */
  long spentAt = -1;

  private final BiConsumer<SimulatedShard, Request> script;
  private final Map<Request, ShardClock.Wakeup> replies = new HashMap<>();

  /** Starts a run. Its phases share one quota, and it drains for a second. */
  SimulatedShard(String workload, String phases, BiConsumer<SimulatedShard, Request> script) {
    this.script = script;
    Plan plan = plan(workload, phases);
    shard =
        new WorkloadShard(
            clock,
            plan,
            plan.workloads().get(0),
            ClientPartition.all(plan.workloads().get(0).concurrency()),
            new ShardIndex(0, 1),
            this,
            plan.phases().stream().map(phase -> quota).toList(),
            () -> {});
    shard.slots().forEach(slot -> slot.attach(this));
    shard.permit(DAYS.toNanos(1));
    shard.follow(0, Timeline.of(plan.phases()), SECONDS.toNanos(1));
  }

  /** A plan of one workload. The shard reads nothing of its traffic. */
  static Plan plan(String workload, String phases) {
    String text =
        "{workloads: [{name: w, stub: {}, %s}], phases: [%s]}".formatted(workload, phases);
    return new PlanBuilder(Yaml.parse(text, "plan"), BindContext.NONE).bind(Plan.class);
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
    intervals.add(Slice.sum(shard.swap(saturated).stream()));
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
  public void publish(SharedCounter counter) {}

  @Override
  public void giveUp(String reason) {}

  @Override
  public void low(long total) {}

  @Override
  public void spent(long total, long failures, long instant) {
    spentAt = instant / 1_000_000;
  }
}
