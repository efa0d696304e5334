package dev.stampede.node;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Trees;
import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.input.InputException;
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
import dev.stampede.transport.IoLoop;
import dev.stampede.transport.Resolver;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Runs the request path for a moment against a {@link StubServer}, once in the life of a JVM for
 * each {@link WarmupScript}. Otherwise the first requests of a run would wait for classes to load
 * and be compiled, and that would pass for the target's latency. The target sees none of it, and
 * none of it is counted.
 */
public final class JitWarmup {
  private static final Duration LENGTH = Duration.ofMillis(150);
  private static final Duration TIME_LIMIT = Duration.ofSeconds(5);
  private static final Map<Class<?>, CompletableFuture<?>> STARTED = new ConcurrentHashMap<>();

  private JitWarmup() {}

  /**
   * Starts the warm-ups that a plan needs and that have not run yet. One that fails is only a
   * slower start.
   */
  public static CompletableFuture<Void> runOnce(Plan plan) {
    return CompletableFuture.allOf(
        plan.workloads().stream()
            .flatMap(
                workload ->
                    Stream.ofNullable(
                        DriverFactory.of(workload.traffic()).warmup(workload.traffic())))
            .map(
                warmup ->
                    STARTED.computeIfAbsent(
                        warmup.getClass(), unused -> start(warmup, plan.transport())))
            .toArray(CompletableFuture<?>[]::new));
  }

  private static CompletableFuture<?> start(WarmupScript warmup, TransportChoice transport) {
    // SLF4J complains on the console if Netty, in the new thread, sets it up while Akka does.
    var unused = LoggerFactory.getILoggerFactory();
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    Thread thread =
        new Thread(
            () -> {
              try (StubServer target = new StubServer(warmup);
                  IoLoop loop = new IoLoop(Transport.choose(transport), "stampede-warmup")) {
                run(plan(warmup, target.address()), loop);
              } catch (IOException | InputException | CompletionException e) {
                // The real run meets the same obstacle, and names it.
              } finally {
                over.complete(true);
              }
            },
            "stampede-warmup");
    thread.setDaemon(true);
    thread.start();
    return over;
  }

  private static Plan plan(WarmupScript warmup, Endpoint target) {
    Map<String, Object> traffic = new HashMap<>(warmup.section(target));
    traffic.putAll(Map.of("concurrency", 1, "rate", "20k/s"));
    return Binder.bind(
        Plan.class,
        Trees.of(Map.of("workloads", traffic, "phases", Map.of("duration", LENGTH)), "warmup"),
        BindContext.NONE);
  }

  private static void run(Plan plan, IoLoop loop) throws UnknownHostException {
    Workload workload = plan.workloads().get(0);
    Driver driver =
        DriverFactory.of(workload.traffic())
            .driver(new Driver.Setting(plan, workload, ClientPartition.all(1), Resolver.SYSTEM, 0));
    CompletableFuture<Boolean> ended = new CompletableFuture<>();
    loop.onCrash(ended::completeExceptionally);
    loop.execute(
        () -> {
          LoopRuntime runtime =
              new LoopRuntime(loop, plan, List.of(), sample -> ended.complete(true));
          WorkloadShard shard =
              runtime.addShard(
                  workload, ClientPartition.all(1), new ShardIndex(0, 1), new IgnoringListener());
          ClientSlot slot = shard.slots().get(0);
          Client client = driver.clients(shard).apply(slot);
          var unused = ended.thenRunAsync(client::close, loop);
          client.connect(
              failure -> {
                slot.attach(client);
                runtime.permit(loop.now() + TIME_LIMIT.toNanos());
                runtime.follow(loop.now(), Timeline.of(plan.phases()), Duration.ZERO);
              });
        });
    ended.orTimeout(TIME_LIMIT.toMillis(), TimeUnit.MILLISECONDS).join();
  }

  private static final class IgnoringListener implements DriverContext.Listener {
    @Override
    public void publish(SharedCounter counter) {}

    @Override
    public void giveUp(String reason) {}
  }
}
