package dev.stampede.counters;

import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.transport.Resolver;

/**
 * The side of a {@link CounterAddress} that the coordinator uses. The same record implements both.
 */
public interface CounterReaderFactory {
  CounterReader reader(CounterSource source, Plan plan, Resolver resolver);

  static CounterReaderFactory of(CounterSource source) {
    return (CounterReaderFactory) source.address();
  }
}
