package dev.stampede.http.counters;

import static java.util.Objects.requireNonNull;

import dev.stampede.counters.CounterConnection;
import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterReaderFactory;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.plan.ShellCommand;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An entry of {@code target_counters} that names a command which prints the counters. */
public record CommandCounterAddress(@Nullable ShellCommand command)
    implements CounterAddress, CounterReaderFactory {
  @Override
  public String key() {
    return "command";
  }

  @Override
  public @Nullable Endpoint endpoint() {
    return null;
  }

  @Override
  public boolean given() {
    return command != null;
  }

  @Override
  public boolean runsCommand() {
    return given();
  }

  @Override
  public String describe() {
    return "the command \"" + String.valueOf(command).strip().replaceAll("\\p{Cc}", " ") + "\"";
  }

  @Override
  public boolean takesTls() {
    return false;
  }

  @Override
  public CounterReader reader(CounterSource source, Plan plan, Resolver resolver) {
    return new CommandCounterReader(
        requireNonNull(command), Duration.ofMillis(CounterConnection.TIMEOUT_MILLIS));
  }
}
