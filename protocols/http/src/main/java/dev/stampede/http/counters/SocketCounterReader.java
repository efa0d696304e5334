package dev.stampede.http.counters;

import dev.stampede.counters.CounterConnection;
import dev.stampede.counters.CounterValues;
import dev.stampede.plan.Tls;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a page of counters from a socket that sends it unasked, as twemproxy's does.
 *
 * <p>twemproxy answers with what its main loop handed over after the reading before, and that loop
 * hands over only when something wakes it. So twemproxy is read twice, and woken in between by a
 * connection to its pools.
 *
 * @param pools the plan's targets that may be the same process
 */
record SocketCounterReader(
    Endpoint socket, @Nullable Tls tls, List<Endpoint> pools, Resolver resolver)
    implements PageReader {
  private static final long HANDOVER_MILLIS = 20;

  @Override
  public CounterValues read() throws IOException {
    return readWaking(pools);
  }

  /** The load keeps twemproxy awake. */
  @Override
  public CounterValues sample() throws IOException {
    return readWaking(List.of());
  }

  /** Such a port is apart from those that the server counts requests on. */
  @Override
  public boolean hidesFootprint() {
    return false;
  }

  private CounterValues readWaking(List<Endpoint> woken) throws IOException {
    CounterValues first = readOnce();
    if (!"nutcracker".equals(first.fields().get("service"))) {
      return first;
    }
    for (Endpoint pool : woken) {
      try {
        CounterConnection.open(pool, null, resolver).close();
      } catch (IOException down) {
        // The nodes report a target that is down, and it may be another server altogether.
      }
    }
    try {
      Thread.sleep(HANDOVER_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return readOnce();
  }

  private CounterValues readOnce() throws IOException {
    long asked = System.nanoTime();
    try (CounterConnection connection = CounterConnection.open(socket, tls, resolver)) {
      return CounterPage.withVarnishNames(CounterPage.read(connection.readRest(), "answer", asked));
    }
  }
}
