package dev.stampede.memcached.counters;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterReaderFactory;
import dev.stampede.input.InputException;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Workload;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code target_counters} that names a server which answers {@code stats}.
 *
 * @param protocol in which it is asked. This, {@code auth} and the entry's {@code tls} default to
 *     those of the workload that names the same server.
 */
public record MemcachedCounterAddress(
    @Nullable Endpoint memcached,
    MemcachedTraffic.@Nullable Protocol protocol,
    MemcachedTraffic.@Nullable Credentials auth)
    implements CounterAddress, CounterReaderFactory {
  public MemcachedCounterAddress {
    InputException.check(
        memcached == null || memcached.isTarget(), "memcached", "the address needs a port.");
    InputException.check(
        memcached != null || protocol == null, "protocol", "protocol is for a memcached source.");
    InputException.check(
        memcached != null || auth == null, "auth", "auth is for a memcached source.");
  }

  @Override
  public String key() {
    return "memcached";
  }

  @Override
  public @Nullable Endpoint endpoint() {
    return memcached;
  }

  @Override
  public String describe() {
    return "memcached at " + memcached;
  }

  @Override
  public CounterReader reader(CounterSource source, Plan plan, Resolver resolver) {
    Optional<MemcachedTraffic> traffic =
        plan.workloads().stream()
            .map(Workload::traffic)
            .filter(MemcachedTraffic.class::isInstance)
            .map(MemcachedTraffic.class::cast)
            .filter(each -> each.servers().contains(memcached))
            .findFirst();
    return new MemcachedStatsReader(
        source.endpoint(),
        (protocol != null ? protocol : traffic.map(MemcachedTraffic::protocol).orElse(null))
            == MemcachedTraffic.Protocol.BINARY,
        source.tls() != null ? source.tls() : traffic.map(MemcachedTraffic::tls).orElse(null),
        auth != null ? auth : traffic.map(MemcachedTraffic::auth).orElse(null),
        resolver);
  }
}
