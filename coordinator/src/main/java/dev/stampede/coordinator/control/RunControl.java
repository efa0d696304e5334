package dev.stampede.coordinator.control;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.plan.NodeLoss;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.results.FinishedRun;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.RunEvents;
import dev.stampede.results.Stop;
import dev.stampede.results.StopReason;
import dev.stampede.results.TargetCounters;
import dev.stampede.results.Totals;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.ShardId;
import dev.stampede.schedule.Timeline;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SampleMerger;
import dev.stampede.units.Durations;
import dev.stampede.units.Rate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Takes one run from preparation to its end: it starts the nodes together, ends each phase at its
 * first goal, merges what the nodes report and stops early when it must. Every {@code now} is a
 * reading of the coordinator's monotonic clock.
 */
public final class RunControl {
  /**
   * From the order to start until instant 0, on top of the network's delay: time for the order to
   * reach every loop.
   */
  private static final long START_MARGIN_NANOS = 100_000_000;

  private static final long PHASE_MARGIN_NANOS = 20_000_000;

  /** Time to read the target's counters between a request goal and the next phase. */
  private static final long COUNTERS_MARGIN_NANOS = 250_000_000;

  private static final Duration ABORT_DRAIN = Duration.ofMillis(500);

  /**
   * A node that answers heartbeats, and has not sent its last sample this long after the drain, is
   * stuck.
   */
  private static final long LAST_SAMPLE_NANOS = 20 * Sample.NANOS;

  private static final Duration PREPARE_LIMIT = Duration.ofMinutes(10);

  /** What the decisions lead to. */
  public interface Effects {
    void order(int node, NodeOrder order);

    /** Sends a heartbeat that echoes the newest reading heard of the node's clock, if any. */
    void ping(int node, @Nullable Long heard);

    /** Instant 0 is this many nanoseconds away. Returns its wall-clock time. */
    Instant starting(long inNanos, List<Participant> nodes);

    void interval(Interval interval);

    /** The phases' instants are now these, counted from this reading of the clock. */
    default void following(long origin, Timeline timeline) {}

    /** Called once, last. */
    void ended(Outcome outcome);
  }

  private enum Stage {
    PREPARING,
    RUNNING,
    OVER
  }

  private final Plan plan;
  private final Effects effects;
  private final RunNodes nodes;
  private final OriginNodes origins;
  private final Totals totals;
  private final SampleMerger merger;
  private final NodeIntervals parts;
  private final Watchdog watchdog;
  private final GoalWatch goals;
  private final SilenceWatch silences;
  private final Placement placement;
  private final RunEventLog events = new RunEventLog();
  private final PhaseQuotas quotas;
  private final ReplayProgress replays;
  private Stage stage = Stage.PREPARING;
  private Timeline timeline;
  private Duration drain;
  private Instant started;
  private long origin;
  private long lastBeat;
  private int beatsSinceAPause = Integer.MAX_VALUE / 2;
  private boolean countersRead;
  private @Nullable StopReason ending;

  public RunControl(Layout layout, List<String> names, Instant submitted, Effects effects) {
    this.plan = layout.plan();
    this.placement = new Placement(layout);
    this.effects = effects;
    this.nodes = new RunNodes(names, effects);
    this.origins = new OriginNodes(layout, nodes, effects);
    this.quotas = new PhaseQuotas(effects);
    this.replays = new ReplayProgress(layout, effects);
    this.totals = new Totals(plan, nodes.size());
    this.merger = new SampleMerger(nodes.size());
    this.parts = new NodeIntervals(plan);
    this.watchdog = new Watchdog(plan);
    this.goals = new GoalWatch(plan.phases());
    this.silences = new SilenceWatch(plan);
    this.timeline = Timeline.of(plan.phases());
    this.drain = plan.drain();
    this.started = submitted;
    this.countersRead = plan.targetCounters().isEmpty();
  }

  /** Starts the origins, and then has every node prepare. */
  public void begin(long now) {
    origin = now;
    lastBeat = now;
    origins.begin();
  }

  public void onReport(int node, NodeReport report, long now) {
    RunNode runNode = nodes.get(node);
    runNode.heardFrom();
    if (stage == Stage.OVER || (runNode.lost && runNode.done)) {
      return;
    }
    if (report instanceof NodeReport.Measured measured) {
      onSample(node, measured.sample(), now);
    } else if (report instanceof NodeReport.CounterChanged published) {
      nodes.hold(published.counter());
    } else if (report instanceof NodeReport.QuotaLow low) {
      quotas.low(node, low);
    } else if (report instanceof NodeReport.QuotaSpent spent) {
      quotas.spent(node, spent);
      endPhaseIfMet(spent.phase(), quotas.metAt(spent.phase()), now);
    } else if (report instanceof NodeReport.TraceWanted && stage == Stage.PREPARING) {
      // The time allowed for preparing starts when the traces have arrived.
      origin = now;
    } else if (report instanceof NodeReport.LinesClaimed claimed) {
      replays.claimed(node, claimed.claim());
    } else if (report instanceof NodeReport.LinesSent sent) {
      OptionalLong met = replays.sent(sent);
      if (now - origin >= timeline.start(sent.phase())) {
        endPhaseIfMet(sent.phase(), met, now);
      }
    } else if (report instanceof NodeReport.LogEnded ended) {
      replays.ended(ended).ifPresent(instant -> steer(timeline.stop(instant + 1)));
    } else if (report instanceof NodeReport.Ready ready) {
      runNode.ready = ready;
      nodes.ping(node);
    } else if (report instanceof NodeReport.OriginStarted) {
      origins.onStarted();
    } else if (report instanceof NodeReport.Drained) {
      runNode.drained = true;
      origins.stopIfDrained();
    } else if (report instanceof NodeReport.Abort abort) {
      stop(new StopReason(Stop.TARGET_DOWN, abort.reason()), now);
    } else if (report instanceof NodeReport.Handler handler) {
      runNode.handler = handler;
    } else if (report instanceof NodeReport.PlanRejected unfit) {
      end(
          new Outcome.Rejected(
              nodes.size() == 1 ? unfit.reason() : "node " + runNode.name + ": " + unfit.reason()));
    } else if (report instanceof NodeReport.TargetUnreachable unreached) {
      stop(
          new StopReason(
              Stop.TARGET_DOWN,
              "Cannot connect"
                  + (nodes.size() == 1 ? "" : " from node " + runNode.name)
                  + ": "
                  + unreached.reason()
                  + "."),
          now);
    } else if (report instanceof NodeReport.Adopted adopted) {
      runNode.adopted = adopted.shards();
      closeGapsIfCovered(now);
    } else if (report instanceof NodeReport.Leaving leaving && !runNode.done) {
      runNode.lost = true;
      runNode.farewell = "Node " + runNode.name + " left the run: " + leaving.reason() + ".";
      if (!goesOnWithoutNodes()) {
        stop(new StopReason(Stop.NODE_LOST, runNode.farewell), now);
      }
    }
  }

  public void onPong(int node, long sentAt, long nodeClock, long now) {
    RunNode runNode = nodes.get(node);
    if (runNode.heard == null || nodeClock - runNode.heard > 0) {
      runNode.heard = nodeClock;
    }
    runNode.heardFrom();
    if (stage == Stage.PREPARING && runNode.ready != null) {
      runNode.clock.observe(sentAt, nodeClock, now);
      if (!runNode.clock.known()) {
        nodes.ping(node);
      } else {
        startIfReady(now);
      }
    }
  }

  /** The target's counters have had their first reading, which must precede any load. */
  public void onCountersRead(long now) {
    countersRead = true;
    startIfReady(now);
  }

  /** Call once every {@link Heartbeat#PERIOD}. */
  public void onBeat(long now) {
    if (stage == Stage.PREPARING && now - origin > PREPARE_LIMIT.toNanos()) {
      stop(
          new StopReason(
              Stop.TARGET_DOWN,
              "The nodes had not connected to their targets after "
                  + Durations.format(PREPARE_LIMIT)
                  + "."),
          now);
    }
    beatsSinceAPause = now - lastBeat > Heartbeat.SILENCE.toNanos() ? 0 : beatsSinceAPause + 1;
    lastBeat = now;
    if (stage == Stage.RUNNING) {
      nodes.relayCounters();
    }
    boolean overdue =
        stage == Stage.RUNNING
            && now - origin - LAST_SAMPLE_NANOS - drain.toNanos() > timeline.end();
    for (int node = 0; node < nodes.size() && stage != Stage.OVER; node++) {
      RunNode runNode = nodes.get(node);
      if (runNode.done) {
        continue;
      }
      if (++runNode.silentBeats > Heartbeat.SILENT_BEATS) {
        onNodeLost(node, "it was silent for " + Durations.format(Heartbeat.SILENCE), now);
      } else if (overdue) {
        onNodeLost(node, "it sent no last report", now);
      } else {
        nodes.ping(node);
      }
    }
  }

  /** Nothing more will come from a node. What it has reported is kept. */
  public void onNodeLost(int node, String why, long now) {
    RunNode runNode = nodes.get(node);
    if (stage == Stage.OVER || runNode.done) {
      return;
    }
    runNode.lost = true;
    runNode.done = true;
    runNode.writtenOff = true;
    totals.writeOff(node);
    if (beatsSinceAPause <= 2 * Heartbeat.SILENT_BEATS) {
      stop(
          new StopReason(
              Stop.COORDINATOR_LOST,
              "The coordinator was paused for longer than the nodes' lease."),
          now);
    }
    carryOnWithout(
        node,
        requireNonNullElse(runNode.farewell, "Node " + runNode.name + " was lost: " + why + "."),
        now);
    publish(merger.drop(node), now);
  }

  /** Gives a workload another rate, if the load is under way. */
  public void pace(String workload, Rate rate, long now) {
    if (stage == Stage.RUNNING && ending == null) {
      events.rateChanged(workload, rate, now - origin);
      nodes.orderAll(node -> new NodeOrder.SetRate(workload, rate));
    }
  }

  /**
   * Ends the run early. The first reason stands, except that an interruption explains the loss of
   * local nodes.
   */
  public void stop(StopReason reason, long now) {
    if (stage == Stage.OVER) {
      return;
    }
    boolean first = ending == null;
    if (ending == null || (reason.stop() == Stop.INTERRUPTED && ending.stop() == Stop.NODE_LOST)) {
      ending = reason;
    }
    if (stage == Stage.PREPARING) {
      timeline = timeline.stop(0);
      finish();
    } else if (first) {
      timeline = timeline.stop(now - origin);
      drain = drain.compareTo(ABORT_DRAIN) < 0 ? drain : ABORT_DRAIN;
      announce();
    }
  }

  private void startIfReady(long now) {
    if (stage == Stage.PREPARING && countersRead && nodes.all(each -> each.clock.known())) {
      start(now);
    }
  }

  private void start(long now) {
    // One node has no other to be in step with.
    long lead =
        (nodes.size() == 1 ? PHASE_MARGIN_NANOS : START_MARGIN_NANOS)
            + 2 * nodes.slowestRoundTrip();
    stage = Stage.RUNNING;
    origin = now + lead;
    quotas.open(placement);
    announce();
    started = effects.starting(lead, nodes.participants());
  }

  private void endPhaseIfMet(int phase, OptionalLong met, long now) {
    if (met.isPresent() && ending == null && now - origin < timeline.end(phase)) {
      timeline =
          timeline.cut(
              plan.phases(),
              phase,
              met.getAsLong() + 1,
              now
                  - origin
                  + (plan.targetCounters().isEmpty() ? PHASE_MARGIN_NANOS : COUNTERS_MARGIN_NANOS)
                  + nodes.slowestRoundTrip());
      announce();
    }
  }

  private void onSample(int node, Sample sample, long now) {
    RunNode runNode = nodes.get(node);
    runNode.done = sample.last();
    runNode.reportedUntil = Math.min(now - origin, (sample.index() + 1L) * Sample.NANOS);
    quotas.observe(node, sample);
    if (runNode.done && runNode.farewell != null) {
      carryOnWithout(node, runNode.farewell, now);
    }
    totals.add(node, sample);
    parts.add(node, runNode.participant(), sample);
    publish(merger.add(node, sample), now);
  }

  private boolean goesOnWithoutNodes() {
    return plan.onNodeLoss() == NodeLoss.CONTINUE && stage == Stage.RUNNING && ending == null;
  }

  /** Stops the run or, where the plan says so and it can be done, moves a lost node's shards. */
  private void carryOnWithout(int node, String loss, long now) {
    String reason = origins.runOn(node) ? loss + " It served the origin." : loss;
    RunNode runNode = nodes.get(node);
    nodes.release(node);
    if (!goesOnWithoutNodes() || nodes.all(each -> each.lost)) {
      stop(new StopReason(Stop.NODE_LOST, reason), now);
      return;
    }
    if (now - origin < timeline.end()) {
      List<Integer> others = nodes.which(RunNode::active);
      Optional<Workload> orphan = placement.orphan(node, others);
      if (orphan.isPresent()) {
        stop(
            new StopReason(
                Stop.NODE_LOST,
                reason + " No other node can carry workload \"" + orphan.get().name() + "\"."),
            now);
        return;
      }
      Map<Integer, List<ShardId>> moved = placement.move(node, others);
      moved.forEach(replays::handOver);
      moved.forEach(nodes::handOver);
      quotas.lose(node);
      quotas.phases().forEach(phase -> endPhaseIfMet(phase, quotas.metAt(phase), now));
    }
    events.openGap(runNode.name, reason, runNode.reportedUntil);
    closeGapsIfCovered(now);
  }

  private void closeGapsIfCovered(long now) {
    if (nodes.covered() && !origins.anyLost()) {
      events.closeGaps(now - origin);
    }
  }

  private void publish(List<Sample> whole, long now) {
    for (Sample sample : whole) {
      effects.interval(
          Interval.of(sample, timeline, parts.take(sample.index(), nodes.participants())));
      silences.inspect(sample);
      watchdog.inspect(sample).ifPresent(reason -> stop(reason, now));
      steer(
          goals.inspect(
              sample, timeline, now - origin + PHASE_MARGIN_NANOS + nodes.slowestRoundTrip()));
    }
    if (stage == Stage.RUNNING && merger.ended()) {
      finish();
    } else if (stage == Stage.RUNNING) {
      origins.stopIfDrained();
    }
  }

  private void steer(Timeline changed) {
    if (ending == null && !changed.equals(timeline)) {
      timeline = changed;
      announce();
    }
  }

  private void announce() {
    effects.following(origin, timeline);
    nodes.orderAll(
        node -> new NodeOrder.FollowTimeline(node.clock.onNode(origin), timeline, drain));
  }

  private void finish() {
    origins.missingFrom().ifPresent(instant -> totals.markOriginLost(instant, timeline));
    RunEvents course = events.course(timeline.end(), silences.finish());
    if (ending != null && ending.stop() == Stop.INTERRUPTED && course.gaps().isEmpty()) {
      nodes.excuseLeavers();
    }
    end(
        Outcome.Judged.of(
            new FinishedRun(
                plan,
                started,
                timeline,
                nodes.participants(),
                totals,
                ending,
                TargetCounters.NONE,
                course)));
  }

  private void end(Outcome outcome) {
    stage = Stage.OVER;
    nodes.releaseAll();
    effects.ended(outcome);
  }
}
