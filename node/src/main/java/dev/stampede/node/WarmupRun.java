package dev.stampede.node;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Trees;
import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TransportChoice;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.schedule.ShardIndex;
import dev.stampede.schedule.SharedCounter;
import dev.stampede.schedule.Timeline;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.DriverContext;
import dev.stampede.shard.LoopRuntime;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Sample;
import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import dev.stampede.stats.Times;
import dev.stampede.stats.Timing;
import dev.stampede.transport.IoLoop;
import dev.stampede.transport.Resolver;
import dev.stampede.transport.Transport;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Short runs of a {@link WarmupScript} against its stub, on a loop of their own. Each goes the
 * whole way of a real one, from connecting to the encoding of its samples, with many more
 * intervals.
 */
public final class WarmupRun implements AutoCloseable {
  private static final int CLIENTS = 16;
  private static final String RATE = "15k/s";
  private static final Duration INTERVAL = Duration.ofMillis(8);

  /** Short enough for its alarm to ring within a run. */
  private static final Duration TIMEOUT = Duration.ofMillis(250);

  private static final Duration TIME_LIMIT = Duration.ofSeconds(5);

  private final WarmupScript script;
  private final boolean closedLoop;
  private final IoLoop loop;
  private final WarmupScript.Server stub;
  private final Tally total = new Tally();
  private final ExecutorService reports =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory("stampede-warmup-reports", true));
  private int runs;

  public WarmupRun(WarmupScript script, TransportChoice transport, boolean closedLoop)
      throws IOException, GeneralSecurityException {
    this.script = script;
    this.closedLoop = closedLoop;
    this.loop = new IoLoop(Transport.choose(transport), "stampede-warmup");
    try {
      this.stub = StubServer.start(script);
    } catch (IOException | GeneralSecurityException | RuntimeException e) {
      loop.close();
      throw e;
    }
  }

  /** The counters of all its runs so far. */
  public Tally total() {
    return total;
  }

  /** Sends for this long, and waits for the end. */
  public void run(Duration length) throws UnknownHostException {
    Plan plan = plan(length);
    Workload workload = plan.workloads().get(0);
    ClientPartition partition = ClientPartition.all(CLIENTS);
    Driver driver =
        DriverFactory.of(workload.traffic())
            .driver(new Driver.Setting(plan, workload, partition, Resolver.SYSTEM, 0));

    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    List<Client> clients = new ArrayList<>();
    loop.onCrash(ended::completeExceptionally);
    loop.execute(
        () -> {
          LoopRuntime runtime =
              new LoopRuntime(
                  loop, plan, INTERVAL, sample -> reports.execute(() -> report(sample, ended)));
          WorkloadShard shard =
              runtime.addShard(workload, partition, new ShardIndex(0, 1), new Listener(ended));
          Function<ClientSlot, Client> factory = driver.clients(shard);
          shard.slots().forEach(slot -> clients.add(factory.apply(slot)));
          connect(shard.slots(), clients, ended, () -> start(runtime, plan));
        });
    try {
      ended.orTimeout(TIME_LIMIT.plus(length).toMillis(), TimeUnit.MILLISECONDS).join();
    } finally {
      CompletableFuture.runAsync(() -> clients.forEach(Client::close), loop).join();
      driver.close();
    }
  }

  @Override
  public void close() {
    loop.close();
    stub.stop().run();
    reports.shutdown();
  }

  private static void connect(
      List<ClientSlot> slots, List<Client> clients, CompletableFuture<?> ended, Runnable then) {
    int[] connecting = {slots.size()};
    for (int i = 0; i < slots.size(); i++) {
      ClientSlot slot = slots.get(i);
      Client client = clients.get(i);
      client.connect(
          failure -> {
            if (failure != null) {
              ended.completeExceptionally(new IOException(failure.detail()));
              return;
            }
            slot.attach(client);
            if (--connecting[0] == 0) {
              then.run();
            }
          });
    }
  }

  private void start(LoopRuntime runtime, Plan plan) {
    runtime.permit(loop.now() + TIME_LIMIT.toNanos());
    // A real run's start is still to come when a loop hears of it.
    runtime.follow(loop.now() + 1_000_000, Timeline.of(plan.phases()), INTERVAL);
  }

  /** Does what a node and a coordinator do with histograms. */
  private void report(Sample sample, CompletableFuture<Boolean> ended) {
    Tally sum = Slice.sum(sample.slices().stream());
    Stream.of(Timing.values())
        .filter(sum::has)
        .forEach(timing -> Times.decode(sum.times(timing).encode()));
    total.addCounts(sum);
    if (sample.last()) {
      ended.complete(true);
    }
  }

  private Plan plan(Duration length) {
    Map<String, Object> workload = new HashMap<>(script.section(stub.address()));
    workload.put("concurrency", CLIENTS);
    if (!closedLoop) {
      workload.put("rate", RATE);
      workload.put("timeout", TIMEOUT);
      // Code that has seen only one kind of arrival is thrown away when it meets the other.
      workload.put("arrival", runs++ % 2 == 0 ? "even" : "poisson");
    }
    return Binder.bind(
        Plan.class,
        Trees.of(Map.of("workloads", workload, "phases", Map.of("duration", length)), "warmup"),
        BindContext.NONE);
  }

  private record Listener(CompletableFuture<?> ended) implements DriverContext.Listener {
    @Override
    public void publish(SharedCounter counter) {}

    @Override
    public void giveUp(String reason) {
      ended.completeExceptionally(new IOException(reason));
    }
  }
}
