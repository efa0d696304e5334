package dev.stampede.http.counters;

import static java.util.Objects.requireNonNull;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterReaderFactory;
import dev.stampede.http.plan.Url;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import org.jspecify.annotations.Nullable;

/** An entry of {@code target_counters} that names a page of JSON or of Prometheus text. */
public record JsonCounterAddress(@Nullable Url url)
    implements CounterAddress, CounterReaderFactory {
  @Override
  public String key() {
    return "url";
  }

  @Override
  public @Nullable Endpoint endpoint() {
    return url == null ? null : url.endpoint();
  }

  @Override
  public String describe() {
    return String.valueOf(url);
  }

  @Override
  public boolean takesTls() {
    return url != null && url.secure();
  }

  @Override
  public CounterReader reader(CounterSource source, Plan plan, Resolver resolver) {
    return new UrlCounterReader(requireNonNull(url), source.tls(), resolver);
  }
}
