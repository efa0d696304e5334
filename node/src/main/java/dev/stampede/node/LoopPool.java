package dev.stampede.node;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Adapter;
import akka.dispatch.Dispatcher;
import akka.dispatch.Dispatchers;
import akka.dispatch.MessageDispatcher;
import akka.dispatch.MessageDispatcherConfigurator;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.stampede.input.InputException;
import dev.stampede.plan.TransportChoice;
import dev.stampede.schedule.Layout;
import dev.stampede.transport.HandlerUse;
import dev.stampede.transport.IoLoop;
import dev.stampede.transport.Transport;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import scala.concurrent.duration.FiniteDuration;

/**
 * A node's event loops, each of which is also an Akka dispatcher. They are made on demand and serve
 * run after run.
 */
final class LoopPool implements AutoCloseable {
  private static final int MESSAGES_PER_TURN = 16;

  /** A loop, and the dispatcher that runs actors on it. */
  record Loop(IoLoop io, DispatcherSelector dispatcher) {}

  /** A run's loops, and why {@code auto} did not give them io_uring. */
  record Taken(Transport transport, List<Loop> loops, @Nullable String fallback) {
    HandlerUse use() {
      return loops.stream()
          .map(loop -> loop.io.use())
          .reduce(new HandlerUse(false, false, fallback), HandlerUse::plus);
    }
  }

  private final Dispatchers dispatchers;
  private final BiFunction<Transport, String, IoLoop> newLoop;
  private final Map<String, Loop> loops = new HashMap<>();
  private final CpuPinning pinning = new CpuPinning();
  private long placedRun;

  LoopPool(ActorSystem<?> system) {
    this(system, IoLoop::new);
  }

  LoopPool(ActorSystem<?> system, BiFunction<Transport, String, IoLoop> newLoop) {
    this.newLoop = newLoop;
    this.dispatchers = Adapter.toClassic(system).dispatchers();
  }

  /**
   * The loops for a run, free to use any core. With {@code auto}, if any loop cannot have a ring,
   * all use the next transport.
   */
  synchronized Taken take(TransportChoice choice, int count) {
    pinning.release();
    Transport first = Transport.choose(choice);
    boolean auto = choice == TransportChoice.AUTO;
    try {
      return taken(first, count, auto ? Transport.whyNotIoUring() : null);
    } catch (InputException refused) {
      if (!auto || first != Transport.IO_URING) {
        throw refused;
      }
      return taken(first.nextBest(), count, refused.getMessage());
    }
  }

  private Taken taken(Transport transport, int count, @Nullable String fallback) {
    List<Loop> taken = loops(transport, count);
    taken.forEach(loop -> loop.io.forgetUse());
    return new Taken(transport, taken, fallback);
  }

  private List<Loop> loops(Transport transport, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                loops.computeIfAbsent(
                    "stampede-" + transport.label() + "-" + i, id -> start(transport, id)))
        .toList();
  }

  /**
   * Pins loops if the plan says so, or if they keep a schedule and a core is left for the rest.
   * Each node starts where the one before ended, in case they share a machine.
   */
  synchronized void place(Layout layout, int node, long runId, List<Loop> taken) {
    placedRun = runId;
    int nth = ProcessTuning.loops(layout, node);
    if (layout.plan().pin()) {
      pinning.pin(threadIds(taken), nth);
    } else if (ProcessTuning.pins(layout.plan())) {
      pinning.pinIfSpare(
          threadIds(taken),
          ProcessTuning.firstCore(runId),
          nth,
          ProcessTuning.loops(layout, layout.nodes().size()));
    }
  }

  /** Ends a run's pinning, which a command that this process starts afterwards would inherit. */
  synchronized void unpin(long runId) {
    if (placedRun == runId) {
      pinning.releaseIfPossible();
    }
  }

  private static List<String> threadIds(List<Loop> loops) {
    return loops.stream()
        .map(loop -> CompletableFuture.supplyAsync(CpuPinning::ownThreadId, loop.io).join())
        .toList();
  }

  @Override
  public synchronized void close() {
    loops.values().forEach(loop -> loop.io.close());
    pinning.release();
  }

  private Loop start(Transport transport, String id) {
    IoLoop io = newLoop.apply(transport, id);
    Config config =
        ConfigFactory.parseMap(Map.of("id", id))
            .withFallback(dispatchers.defaultDispatcherConfig());
    dispatchers.registerConfigurator(
        id,
        new MessageDispatcherConfigurator(config, dispatchers.prerequisites()) {
          private final MessageDispatcher dispatcher =
              new Dispatcher(
                  this,
                  id,
                  MESSAGES_PER_TURN,
                  scala.concurrent.duration.Duration.Zero(),
                  (name, threads) -> () -> new LoopExecutor(io),
                  new FiniteDuration(1, TimeUnit.SECONDS));

          @Override
          public MessageDispatcher dispatcher() {
            return dispatcher;
          }
        });
    return new Loop(io, DispatcherSelector.fromConfig(id));
  }

  /**
   * A dispatcher shuts its executor down whenever it has no actors, and the loop must outlive that.
   */
  private static final class LoopExecutor extends AbstractExecutorService {
    private final IoLoop loop;

    LoopExecutor(IoLoop loop) {
      this.loop = loop;
    }

    @Override
    public void execute(Runnable task) {
      loop.execute(task);
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }
}
