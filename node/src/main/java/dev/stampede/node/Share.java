package dev.stampede.node;

import static java.util.Objects.requireNonNullElse;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import dev.stampede.node.driver.ClientActor;
import dev.stampede.node.driver.Driver;
import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.Lane;
import dev.stampede.node.lane.Quota;
import dev.stampede.node.lane.Seat;
import dev.stampede.node.lane.Track;
import dev.stampede.plan.Plan;
import dev.stampede.protocols.cluster.Order;
import dev.stampede.protocols.cluster.Report;
import dev.stampede.protocols.transport.Transport;
import dev.stampede.schedule.Members;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One node's share of a plan, laid out on its event loops. Its methods may be called from any
 * thread.
 */
final class Share {
  /** Hears from the loops and the stream, on their threads. */
  interface Listener {
    void report(Report report);

    void crashed(Throwable fault);
  }

  /** A client that is yet to be started, and the dispatcher of its loop. */
  record Recruit(Driver driver, ClientActor.Setup setup, DispatcherSelector dispatcher) {}

  private final Transport transport;
  private final List<Loops.Loop> loops;
  private final List<Quota> quotas;
  private final SampleStream samples;
  private final List<Track> tracks = new ArrayList<>();
  private final List<Recruit> recruits = new ArrayList<>();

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
    Plan plan = order.plan();
    List<Members> members =
        plan.workloads().stream()
            .map(workload -> Members.all(workload.concurrency()).part(node, order.nodes()))
            .toList();
    int busiest = members.stream().mapToInt(Members::size).max().orElse(0);
    int threads =
        Math.max(1, Math.min(busiest, requireNonNullElse(plan.threads(), settings.threads())));
    List<Driver> drivers = new ArrayList<>();
    long sockets = 0;
    for (int i = 0; i < members.size(); i++) {
      drivers.add(
          Drivers.create(
              new Driver.Setting(plan, plan.workloads().get(i), settings.resolver(), runId)));
      sockets += (long) drivers.get(i).socketsPerClient() * members.get(i).size();
    }
    Descriptors.check(sockets, threads);
    this.transport = Transport.choose(plan.transport());
    this.loops = pool.take(transport, threads);
    this.quotas =
        IntStream.range(0, plan.phases().size()).mapToObj(phase -> quota(phase, listener)).toList();
    this.samples =
        new SampleStream(
            system,
            threads,
            sample -> listener.report(new Report.Measured(sample)),
            listener::crashed);
    for (int i = 0; i < threads; i++) {
      int index = i;
      loops.get(i).io().onCrash(listener::crashed);
      CompletableFuture.runAsync(() -> layOut(index, plan, members, drivers), loops.get(i).io())
          .join();
    }
  }

  Report.Ready ready() {
    return new Report.Ready(transport.label(), loops.size());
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

  /** Stops the load at once. If it had started, each loop still cuts its last sample. */
  void halt() {
    onEachLoop(Track::halt);
  }

  void close() {
    halt();
    samples.close();
  }

  private void layOut(int index, Plan plan, List<Members> members, List<Driver> drivers) {
    Loops.Loop loop = loops.get(index);
    Track track = new Track(loop.io(), plan, quotas, sample -> samples.offer(index, sample));
    tracks.add(track);
    for (int i = 0; i < members.size(); i++) {
      Members own = members.get(i).part(index, loops.size());
      if (own.size() > 0) {
        Lane lane = track.addLane(plan.workloads().get(i), own);
        Driver driver = drivers.get(i);
        Function<Seat, Client> clients = driver.clients(lane);
        lane.seats()
            .forEach(
                seat ->
                    recruits.add(
                        new Recruit(
                            driver, new ClientActor.Setup(seat, clients), loop.dispatcher())));
      }
    }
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
