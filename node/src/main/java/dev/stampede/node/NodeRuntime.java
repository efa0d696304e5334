package dev.stampede.node;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import dev.stampede.cluster.NodeOrder;
import dev.stampede.cluster.NodeReport;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TraceFile;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.ShardId;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.SharedCounter;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.DriverContext;
import dev.stampede.shard.LoopRuntime;
import dev.stampede.shard.Quota;
import dev.stampede.shard.ReplayShare;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.HandlerUse;
import dev.stampede.transport.IoLoop;
import dev.stampede.units.Rate;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One node's part of a plan: its drivers, and the shards on its event loops. Its methods may be
 * called from any thread.
 */
final class NodeRuntime {
  /** Hears from the loops and the stream, on their threads. */
  interface Listener extends DriverContext.Listener {
    void report(NodeReport report);

    void crashed(Throwable fault);

    @Override
    default void publish(SharedCounter counter) {
      report(new NodeReport.CounterChanged(counter));
    }
  }

  /** A client that is yet to be started, and the dispatcher of its loop. */
  record PendingClient(Driver driver, ClientActor.Setup setup, DispatcherSelector dispatcher) {}

  private final LoopPool.Taken taken;
  private final Runnable unpin;
  private final List<LoopPool.Loop> loops;
  private final List<Quota> quotas;
  private final SampleStream samples;

  private final List<LoopRuntime> runtimes = new ArrayList<>();
  private final List<PendingClient> pendingClients = new ArrayList<>();
  private final Map<Integer, Driver> drivers = new HashMap<>();
  private final Map<String, Rate> rates = new ConcurrentHashMap<>();
  private final Layout layout;
  private final NodeReplays replays;
  private final Listener listener;
  private final AtomicReference<HandlerUse> reportedUse = new AtomicReference<>(HandlerUse.NONE);
  private final AtomicInteger adopted = new AtomicInteger();
  private volatile long permittedUntil = System.nanoTime();

  /**
   * Resolves names, checks that the node can carry its clients, and builds the shards. This blocks.
   */
  NodeRuntime(
      NodeOrder.Prepare order,
      int node,
      long runId,
      NodeSettings settings,
      TraceFetcher traces,
      LoopPool pool,
      ActorSystem<?> system,
      Listener listener)
      throws UnknownHostException {
    this.layout = order.layout();
    this.listener = listener;
    this.replays = new NodeReplays(layout, listener);
    Plan plan = layout.plan();
    int threads = layout.threads(node);

    Function<TraceFile, Path> files =
        traces.fetch(
            plan.workloads().stream().filter(each -> layout.carriers(each).test(node)).toList());
    long sockets = 0;
    long bytes = 0;
    for (int i = 0; i < plan.workloads().size(); i++) {
      Workload workload = plan.workloads().get(i);
      if (layout.carriers(workload).test(node)) {
        Driver driver =
            DriverFactory.of(workload.traffic())
                .driver(
                    new Driver.Setting(
                        plan,
                        workload,
                        layout.partition(workload, node),
                        settings.resolver(),
                        runId,
                        files));
        drivers.put(i, driver);
        replays.survey(i, driver);
        int clients = layout.partition(workload, node).size();
        sockets += (long) driver.socketsPerClient() * clients;
        bytes += (HeapCheck.BYTES_PER_CLIENT + driver.bytesPerClient()) * clients;
      }
      if (workload.rate() != null) {
        rates.put(workload.name(), workload.rate());
      }
    }
    DescriptorCheck.check(sockets, threads);
    HeapCheck.check(bytes);
    JitWarmup.runOnce(plan).join();
    ProcessTuning.afterWarmup(layout, node);
    this.taken = pool.take(plan.transport(), threads);
    this.loops = taken.loops();
    pool.place(layout, node, runId, loops);
    this.unpin = () -> pool.unpin(runId);
    this.quotas =
        IntStream.range(0, plan.phases().size()).mapToObj(phase -> quota(phase, listener)).toList();
    this.samples =
        new SampleStream(
            system,
            threads,
            sample -> {
              if (sample.last()) {
                unpin.run();
              }
              reportHandler();
              listener.report(new NodeReport.Measured(sample));
            },
            listener::crashed);
    for (int i = 0; i < threads; i++) {
      int index = i;
      loops.get(i).io().onCrash(listener::crashed);
      IoLoop io = loops.get(i).io();
      runtimes.add(
          CompletableFuture.supplyAsync(
                  () -> new LoopRuntime(io, plan, quotas, sample -> samples.offer(index, sample)),
                  io)
              .join());
    }
    replays.readAhead(node);
    layout
        .shards(node)
        .forEach(shard -> pendingClients.addAll(buildShard(shard, shard.loop()).join()));
  }

  /** The last step before the run. */
  NodeReport.Ready finishPreparing() {
    // Otherwise the run's first collection would copy all that was made for it, for 25 ms or more.
    System.gc();
    samples.begin();
    reportHandler();
    return new NodeReport.Ready(taken.transport().label(), loops.size());
  }

  /** Some clients connect only when they first send, so this may change during the run. */
  private void reportHandler() {
    HandlerUse use = taken.use();
    if (!use.equals(reportedUse.getAndSet(use))) {
      listener.report(new NodeReport.Handler(use.label(), use.fallback()));
    }
  }

  List<PendingClient> pendingClients() {
    return pendingClients;
  }

  void grantQuota(NodeOrder.GrantQuota grant) {
    quotas.get(grant.phase()).extend(grant.total());
    onEachLoop(LoopRuntime::onQuota);
  }

  void follow(NodeOrder.FollowTimeline order) {
    onEachLoop(runtime -> runtime.follow(order.origin(), order.timeline(), order.drain()));
  }

  /** Lets the loops send until their clock reads this. */
  void permit(long until) {
    permittedUntil = until;
    onEachLoop(runtime -> runtime.permit(until));
  }

  void pace(NodeOrder.SetRate order) {
    rates.put(order.workload(), order.rate());
    paceAll();
  }

  /**
   * Builds a lost node's shard on the next loop in turn. Its arrivals start with {@link
   * #startAdopted}.
   */
  CompletableFuture<List<PendingClient>> adopt(ShardId shard) {
    return buildShard(shard, adopted.getAndIncrement() % loops.size());
  }

  /** Starts the adopted shards, whose clients have connected. A closed loop must be woken. */
  void startAdopted() {
    permit(permittedUntil);
    paceAll();
    onEachLoop(LoopRuntime::startAdopted);
  }

  void resumeAt(NodeOrder.ResumeAt order) {
    replays.resumeAt(order.claims());
  }

  void onClaimNoted(NodeOrder.ClaimNoted order) {
    onEachLoop(runtime -> runtime.onClaimNoted(order.claim()));
  }

  private void paceAll() {
    onEachLoop(runtime -> rates.forEach(runtime::pace));
  }

  void onSharedCounters(NodeOrder.SharedCounters order) {
    onEachLoop(runtime -> runtime.onSharedCounters(order.counters()));
  }

  /** Stops the load at once. If it had started, each loop still reports its last sample. */
  void halt() {
    onEachLoop(LoopRuntime::halt);
  }

  void close() {
    halt();
    samples.close();
    unpin.run();
    replays.close();
    // Each loop halts before it gets to this, so no shard still draws on a driver that closes.
    var unused =
        CompletableFuture.allOf(
                loops.stream()
                    .map(loop -> CompletableFuture.runAsync(() -> {}, loop.io()))
                    .toArray(CompletableFuture<?>[]::new))
            .thenRun(() -> drivers.values().forEach(Driver::close));
  }

  private CompletableFuture<List<PendingClient>> buildShard(ShardId id, int index) {
    LoopPool.Loop loop = loops.get(index);
    Driver driver = requireNonNull(drivers.get(id.workload()));
    ClientPartition partition = layout.partition(id);
    ShardIndex shardIndex = layout.index(id);
    ReplayShare share = replays.share(id);
    return CompletableFuture.supplyAsync(
        () -> {
          WorkloadShard shard =
              runtimes
                  .get(index)
                  .addShard(layout.workload(id), partition, shardIndex, listener, share);
          Function<ClientSlot, Client> clients = driver.clients(shard);
          return shard.slots().stream()
              .map(
                  slot ->
                      new PendingClient(
                          driver, new ClientActor.Setup(slot, clients), loop.dispatcher()))
              .toList();
        },
        loop.io());
  }

  private void onEachLoop(Consumer<LoopRuntime> action) {
    for (int i = 0; i < runtimes.size(); i++) {
      LoopRuntime runtime = runtimes.get(i);
      loops.get(i).io().execute(() -> action.accept(runtime));
    }
  }

  private static Quota quota(int phase, Listener listener) {
    return new Quota(
        new Quota.Listener() {
          @Override
          public void low(long total) {
            listener.report(new NodeReport.QuotaLow(phase, total));
          }

          @Override
          public void spent(long total, long failures, long instant) {
            listener.report(new NodeReport.QuotaSpent(phase, total, failures, instant));
          }
        });
  }
}
