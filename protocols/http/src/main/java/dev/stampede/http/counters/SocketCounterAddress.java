package dev.stampede.http.counters;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterReaderFactory;
import dev.stampede.input.InputException;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An entry of {@code target_counters} that names a port which sends its counters and closes. */
public record SocketCounterAddress(@Nullable Endpoint socket)
    implements CounterAddress, CounterReaderFactory {
  public SocketCounterAddress {
    InputException.check(
        socket == null || socket.isTarget(), "socket", "the address needs a port.");
  }

  @Override
  public String key() {
    return "socket";
  }

  @Override
  public @Nullable Endpoint endpoint() {
    return socket;
  }

  @Override
  public String describe() {
    return "the socket at " + socket;
  }

  @Override
  public CounterReader reader(CounterSource source, Plan plan, Resolver resolver) {
    List<Endpoint> targets =
        plan.workloads().stream()
            .flatMap(workload -> workload.traffic().endpoints().stream())
            .distinct()
            .toList();
    List<Endpoint> near =
        targets.stream().filter(target -> target.host().equals(source.endpoint().host())).toList();
    return new SocketCounterReader(
        source.endpoint(),
        source.tls(),
        near.isEmpty() && targets.size() == 1 ? targets : near,
        resolver);
  }
}
