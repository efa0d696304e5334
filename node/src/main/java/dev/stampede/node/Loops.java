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
import dev.stampede.protocols.transport.IoLoop;
import dev.stampede.protocols.transport.Transport;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import scala.concurrent.duration.FiniteDuration;

/**
 * A node's event loops, each of which is also an Akka dispatcher. They are made on demand and serve
 * run after run.
 */
final class Loops implements AutoCloseable {
  private static final int MESSAGES_A_TURN = 16;

  /** A loop, and the dispatcher that runs actors on it. */
  record Loop(IoLoop io, DispatcherSelector dispatcher) {}

  private final Dispatchers dispatchers;
  private final Map<String, Loop> loops = new HashMap<>();
  private final Pinning pinning = new Pinning();

  Loops(ActorSystem<?> system) {
    this.dispatchers = Adapter.toClassic(system).dispatchers();
  }

  /** The loops for a run, free to use any core. */
  synchronized List<Loop> take(Transport transport, int count) {
    pinning.release();
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                loops.computeIfAbsent(
                    "stampede-" + transport.label() + "-" + i, id -> start(transport, id)))
        .toList();
  }

  /**
   * Pins loops to consecutive cores, from the nth that this process may use, until the next run.
   */
  synchronized void pin(List<Loop> taken, int nth) {
    pinning.pin(
        taken.stream()
            .map(loop -> CompletableFuture.supplyAsync(Pinning::ownThreadId, loop.io).join())
            .toList(),
        nth);
  }

  @Override
  public synchronized void close() {
    loops.values().forEach(loop -> loop.io.close());
    pinning.release();
  }

  private Loop start(Transport transport, String id) {
    IoLoop io = new IoLoop(transport, id);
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
                  MESSAGES_A_TURN,
                  scala.concurrent.duration.Duration.Zero(),
                  (name, threads) -> () -> new Borrowed(io),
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
  private static final class Borrowed extends AbstractExecutorService {
    private final IoLoop loop;

    Borrowed(IoLoop loop) {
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
