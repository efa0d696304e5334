package dev.stampede.keyvalue.client;

import static java.util.Objects.requireNonNull;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.KetamaRing;
import dev.stampede.stats.Failure;
import dev.stampede.transport.Alarm;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hashes keys over the servers that answer, as a client library does that ejects hosts. One that
 * fails several times in a row is taken off the ring, and put back when it answers a probe. The
 * last one is never taken off. One for each shard.
 */
final class EjectingRouter implements Router {
  private final KeyValueShard context;
  private final ServerPool pool;
  private final List<String> names;
  private final int[] weights;
  private final int[] failures;
  private final @Nullable Probe[] probes;
  private final int ejectAfter;
  private final long probeNanos;
  private KetamaRing ring;
  private int live;

  EjectingRouter(KeyValueShard context, ServerPool pool, List<String> names, int[] weights) {
    this.context = context;
    this.pool = pool;
    this.names = names;
    this.weights = weights;
    failures = new int[pool.size()];
    probes = new Probe[pool.size()];
    ejectAfter = requireNonNull(context.settings().ejectAfter());
    probeNanos = requireNonNull(context.settings().probeInterval()).toNanos();
    ring = new KetamaRing(names, weights);
    live = pool.size();
  }

  @Override
  public int route(Command command, Item item, int turn) {
    return ring.serverOf(item);
  }

  @Override
  public void answered(int server) {
    failures[server] = 0;
  }

  @Override
  public void lost(int server, Failure failure) {
    if (failure.kind().unanswered() && ++failures[server] >= ejectAfter) {
      eject(server);
    }
  }

  @Override
  public void absent(int server) {
    eject(server);
  }

  @Override
  public boolean isGone(int server) {
    return probes[server] != null;
  }

  // A server comes back with the values that it had, and the others keep those they got meanwhile.
  @Override
  public boolean mayBeStale() {
    return true;
  }

  @Override
  public void close() {
    for (Probe probe : probes) {
      if (probe != null) {
        probe.stop();
      }
    }
  }

  private void eject(int server) {
    if (isGone(server) || live == 1) {
      return;
    }
    probes[server] = new Probe(server);
    live--;
    rebuildRing();
    context.metrics().note(pool.destination(server).endpoint(), context.metrics().ejections);
    pool.failWaiting();
  }

  private void rejoin(int server) {
    probes[server] = null;
    failures[server] = 0;
    live++;
    rebuildRing();
    context.metrics().note(pool.destination(server).endpoint(), context.metrics().rejoins);
  }

  private void rebuildRing() {
    int[] liveWeights = new int[weights.length];
    Arrays.setAll(liveWeights, server -> isGone(server) ? 0 : weights[server]);
    ring = new KetamaRing(names, liveWeights);
  }

  /** Tries an ejected server again and again, on a connection of its own. */
  private final class Probe {
    private final int server;
    private final TcpServerConnection connection;
    private final Alarm alarm;

    Probe(int server) {
      this.server = server;
      connection = new TcpServerConnection(context, pool.destination(server), 0, unused -> {});
      alarm = context.shard().loop().alarm(() -> connection.probe(this::ended));
      waitAndProbe();
    }

    private void ended(@Nullable Failure failure) {
      if (failure == null) {
        stop();
        rejoin(server);
      } else {
        waitAndProbe();
      }
    }

    private void waitAndProbe() {
      alarm.set(context.shard().loop().now() + probeNanos);
    }

    void stop() {
      alarm.cancel();
      connection.close();
    }
  }
}
