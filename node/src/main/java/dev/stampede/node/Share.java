package dev.stampede.node;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import dev.stampede.node.driver.ClientActor;
import dev.stampede.node.driver.Driver;
import dev.stampede.node.driver.DriverFactory;
import dev.stampede.node.lane.Bulletin;
import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.Lane;
import dev.stampede.node.lane.Quota;
import dev.stampede.node.lane.Seat;
import dev.stampede.node.lane.Track;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.protocols.cluster.Order;
import dev.stampede.protocols.cluster.Report;
import dev.stampede.protocols.transport.HandlerUse;
import dev.stampede.protocols.transport.IoLoop;
import dev.stampede.schedule.LaneId;
import dev.stampede.schedule.LanePlace;
import dev.stampede.schedule.Layout;
import dev.stampede.schedule.Mark;
import dev.stampede.schedule.Members;
import dev.stampede.units.Rate;
import java.net.UnknownHostException;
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
 * One node's share of a plan, laid out on its event loops. Its methods may be called from any
 * thread.
 */
final class Share {
  /** Hears from the loops and the stream, on their threads. */
  interface Listener extends Bulletin.Outlet {
    void report(Report report);

    void crashed(Throwable fault);

    @Override
    default void mark(Mark mark) {
      report(new Report.Marked(mark));
    }
  }

  /** A client that is yet to be started, and the dispatcher of its loop. */
  record Recruit(Driver driver, ClientActor.Setup setup, DispatcherSelector dispatcher) {}

  private final Loops.Taken taken;
  private final List<Loops.Loop> loops;
  private final List<Quota> quotas;
  private final SampleStream samples;

  private final List<Track> tracks = new ArrayList<>();
  private final List<Recruit> recruits = new ArrayList<>();
  private final Map<Integer, Driver> drivers = new HashMap<>();
  private final Map<String, Rate> rates = new ConcurrentHashMap<>();
  private final Layout layout;
  private final Listener listener;
  private final AtomicReference<HandlerUse> reportedUse = new AtomicReference<>(HandlerUse.NONE);
  private final AtomicInteger adopted = new AtomicInteger();

  /**
   * Resolves names, checks that the node can carry its share, and builds the lanes. This blocks.
   */
  Share(
      Order.Prepare order,
      int node,
      long runId,
      NodeSettings settings,
      Loops pool,
      ActorSystem<?> system,
      Listener listener)
      throws UnknownHostException {
    this.layout = order.layout();
    this.listener = listener;
    Plan plan = layout.plan();
    int threads = layout.threads(node);

    long sockets = 0;
    long bytes = 0;
    for (int i = 0; i < plan.workloads().size(); i++) {
      Workload workload = plan.workloads().get(i);
      if (layout.nodes().get(node).serves(workload)) {
        Driver driver =
            DriverFactory.of(workload.traffic())
                .driver(
                    new Driver.Setting(
                        plan,
                        workload,
                        layout.members(workload, node),
                        settings.resolver(),
                        runId));
        drivers.put(i, driver);
        int clients = layout.members(workload, node).size();
        sockets += (long) driver.socketsPerClient() * clients;
        bytes += (Heap.BYTES_PER_CLIENT + driver.bytesPerClient()) * clients;
      }
      if (workload.rate() != null) {
        rates.put(workload.name(), workload.rate());
      }
    }
    Descriptors.check(sockets, threads);
    Heap.check(bytes);
    Rehearsal.hold(plan).join();
    this.taken = pool.take(plan.transport(), threads);
    this.loops = taken.loops();
    if (plan.pin()) {
      // Each node starts where the one before ended, in case they share a machine.
      pool.pin(loops, IntStream.range(0, node).map(layout::threads).sum());
    }
    this.quotas =
        IntStream.range(0, plan.phases().size()).mapToObj(phase -> quota(phase, listener)).toList();
    this.samples =
        new SampleStream(
            system,
            threads,
            sample -> {
              reportHandler();
              listener.report(new Report.Measured(sample));
            },
            listener::crashed);
    for (int i = 0; i < threads; i++) {
      int index = i;
      loops.get(i).io().onCrash(listener::crashed);
      IoLoop io = loops.get(i).io();
      tracks.add(
          CompletableFuture.supplyAsync(
                  () -> new Track(io, plan, quotas, sample -> samples.offer(index, sample)), io)
              .join());
    }
    layout.lanes(node).forEach(lane -> recruits.addAll(layOut(lane, lane.loop()).join()));
  }

  /** The last step before the run. */
  Report.Ready getReady() {
    // Otherwise the run's first collection would copy all that was made for it, for 25 ms or more.
    System.gc();
    samples.begin();
    reportHandler();
    return new Report.Ready(taken.transport().label(), loops.size());
  }

  /** Some clients connect only when they first send, so this may change during the run. */
  private void reportHandler() {
    HandlerUse use = taken.use();
    if (!use.equals(reportedUse.getAndSet(use))) {
      listener.report(new Report.Handler(use.label(), use.fallback()));
    }
  }

  List<Recruit> recruits() {
    return recruits;
  }

  void lease(Order.Lease lease) {
    quotas.get(lease.phase()).extend(lease.total());
    onEachLoop(Track::onQuota);
  }

  void follow(Order.Follow order) {
    onEachLoop(track -> track.follow(order.origin(), order.timeline(), order.drain()));
  }

  /** Lets the loops send until their clock reads this. */
  void permit(long until) {
    onEachLoop(track -> track.permit(until));
  }

  void pace(Order.Pace order) {
    rates.put(order.workload(), order.rate());
    paceAll();
  }

  /**
   * Lays out a lost node's lane on the next loop in turn. Its arrivals start with {@link
   * #startAdopted}.
   */
  CompletableFuture<List<Recruit>> adopt(LaneId lane) {
    return layOut(lane, adopted.getAndIncrement() % loops.size());
  }

  /** Sets going the adopted lanes, whose clients have connected. A closed loop must be woken. */
  void startAdopted() {
    paceAll();
    onEachLoop(Track::onQuota);
  }

  private void paceAll() {
    onEachLoop(track -> rates.forEach(track::pace));
  }

  void hear(Order.Marks order) {
    onEachLoop(track -> track.hear(order.marks()));
  }

  /** Stops the load at once. If it had started, each loop still cuts its last sample. */
  void halt() {
    onEachLoop(Track::halt);
  }

  void close() {
    halt();
    samples.close();
    // Each loop halts before it gets to this, so no lane still draws on a driver that closes.
    var unused =
        CompletableFuture.allOf(
                loops.stream()
                    .map(loop -> CompletableFuture.runAsync(() -> {}, loop.io()))
                    .toArray(CompletableFuture<?>[]::new))
            .thenRun(() -> drivers.values().forEach(Driver::close));
  }

  private CompletableFuture<List<Recruit>> layOut(LaneId id, int index) {
    Loops.Loop loop = loops.get(index);
    Driver driver = requireNonNull(drivers.get(id.workload()));
    Members members = layout.members(id);
    LanePlace place = layout.place(id);
    return CompletableFuture.supplyAsync(
        () -> {
          Lane lane = tracks.get(index).addLane(layout.workload(id), members, place, listener);
          Function<Seat, Client> clients = driver.clients(lane);
          return lane.seats().stream()
              .map(
                  seat ->
                      new Recruit(driver, new ClientActor.Setup(seat, clients), loop.dispatcher()))
              .toList();
        },
        loop.io());
  }

  private void onEachLoop(Consumer<Track> action) {
    for (int i = 0; i < tracks.size(); i++) {
      Track track = tracks.get(i);
      loops.get(i).io().execute(() -> action.accept(track));
    }
  }

  private static Quota quota(int phase, Listener listener) {
    return new Quota(
        new Quota.Listener() {
          @Override
          public void low(long total) {
            listener.report(new Report.LeaseLow(phase, total));
          }

          @Override
          public void spent(long total, long failures, long instant) {
            listener.report(new Report.LeaseSpent(phase, total, failures, instant));
          }
        });
  }
}
