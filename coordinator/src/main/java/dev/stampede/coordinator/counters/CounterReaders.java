package dev.stampede.coordinator.counters;

import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.protocols.transport.Resolver;

/** Chooses the reader for each kind of source. */
final class CounterReaders {
  private CounterReaders() {}

  static CounterReader of(CounterSource source, Plan plan, Resolver resolver) {
    return source.url() != null
        ? new JsonPageReader(source.url(), source.tls(), resolver)
        : MemcachedStatsReader.of(source.withDefaultsFrom(plan.workloads()), resolver);
  }
}
