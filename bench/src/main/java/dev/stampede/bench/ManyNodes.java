package dev.stampede.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import dev.stampede.cluster.Membership;
import dev.stampede.cluster.MessageCodec;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.cluster.NodeReport;
import dev.stampede.cluster.RemoteMessage;
import dev.stampede.cluster.ToCoordinator;
import dev.stampede.cluster.ToNode;
import dev.stampede.coordinator.Coordinator;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.Submission;
import dev.stampede.coordinator.Viewer;
import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Yaml;
import dev.stampede.plan.Plan;
import dev.stampede.random.Distribution;
import dev.stampede.results.Interval;
import dev.stampede.results.Outcome;
import dev.stampede.results.Participant;
import dev.stampede.results.RunResult;
import dev.stampede.results.store.RunDirectory;
import dev.stampede.schedule.Capacity;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Health;
import dev.stampede.stats.Sample;
import dev.stampede.stats.SeriesKey;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.TimeRecorder;
import dev.stampede.stats.Timing;
import dev.stampede.transport.Resolver;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * Feeds the real coordinator, with its run directory, from simulated nodes in the same process.
 * Each reports 100,000 requests a second in two series, with three log-normal histograms each. For
 * every merged interval it prints the milliseconds by which that trailed the interval's end, and
 * for every tenth the heap in use after a collection.
 */
public final class ManyNodes {
  private ManyNodes() {}

  /** The arguments are the number of nodes and of seconds. */
  public static void main(String[] arguments) {
    int nodes = Integer.parseInt(arguments[0]);
    int seconds = Integer.parseInt(arguments[1]);
    String yaml =
        String.format(
            Locale.ROOT,
            "{workloads: [{concurrency: 64000, rate: 50m/s, memcached: {servers: '127.0.0.1:1'}}], phases: [{duration: %ds}]}",
            seconds);
    Plan plan = Binder.bind(Plan.class, Yaml.parse(yaml, "plan"), BindContext.NONE);
    MessageCodec codec = new MessageCodec();
    List<Slice> slices = List.of(slice("get", 90_000), slice("set", 10_000));
    List<byte[]> reports =
        IntStream.range(0, seconds)
            .mapToObj(
                i ->
                    codec.encode(
                        new NodeReport.Measured(
                            new Sample(i, i == seconds - 1, slices, List.of(), Health.FINE))))
            .toList();

    ActorSystem<Void> system = Membership.alone();
    ActorRef<ToCoordinator> coordinator =
        Membership.spawn(
            system, Membership.Role.COORDINATOR, Coordinator.create(event -> {}, Resolver.SYSTEM));
    for (int i = 0; i < nodes; i++) {
      ActorRef<ToNode> node =
          system.systemActorOf(SimulatedNode.create(codec, reports), "node-" + i, Props.empty());
      RemoteMessage.Hello hello =
          new RemoteMessage.Hello(
              node,
              "node-" + i,
              MessageCodec.version(),
              MessageCodec.fingerprint(),
              codec.encode(
                  new NodeOffer(i, 0, 0, new Capacity(1, 1, Map.of()), MessageCodec.protocols())));
      system
          .scheduler()
          .scheduleWithFixedDelay(
              Duration.ZERO,
              Duration.ofSeconds(1),
              () -> coordinator.tell(hello),
              system.executionContext());
    }
    CompletableFuture<Outcome> outcome = new CompletableFuture<>();
    coordinator.tell(
        new Submission(
            "many",
            plan,
            new RunOptions(nodes, RunOptions.USUAL_PATIENCE, Duration.ZERO),
            RunDirectory.claim(Path.of("run"), plan),
            new Delays(),
            state -> {},
            outcome));
    RunResult result = ((Outcome.Judged) outcome.join()).result();
    System.out.println("completed " + result.total().completed() + " " + result.reasons());
  }

  private static Slice slice(String operation, int requests) {
    SplittableRandom random = new SplittableRandom(requests);
    Tally tally =
        new Tally()
            .add(Counters.SCHEDULED, requests)
            .add(Counters.COMPLETED, requests)
            .add(Counters.SERVED, requests);
    for (Timing timing : Timing.values()) {
      Distribution micros =
          timing == Timing.SEND_LAG
              ? new Distribution.LogNormal(40, 80)
              : new Distribution.LogNormal(600, 1_500);
      TimeRecorder times = new TimeRecorder();
      IntStream.range(0, requests).forEach(i -> times.record((long) micros.sample(random)));
      tally.add(timing, times.times());
    }
    return new Slice(0, new SeriesKey("main", operation, "127.0.0.1:1"), tally);
  }

  private static final class Delays implements Viewer {
    private long started;

    @Override
    public void started(List<Participant> nodes) {
      started = System.nanoTime();
    }

    @Override
    public void interval(Interval interval) {
      int second = interval.sample().index() + 1;
      System.out.println(
          "delay " + second + " " + (System.nanoTime() - started - second * Sample.NANOS) / 1e6);
      if (second % 10 == 0) {
        ManagementFactory.getMemoryMXBean().gc();
        System.out.println(
            "heap "
                + second
                + " "
                + ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 0x1p20);
      }
    }
  }
}
