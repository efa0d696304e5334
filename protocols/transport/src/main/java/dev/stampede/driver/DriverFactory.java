package dev.stampede.driver;

import dev.stampede.input.InputException;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Protocols;
import dev.stampede.plan.Traffic;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/**
 * The side of a {@link Protocol} that nodes use. The class that is the protocol implements it too.
 */
public interface DriverFactory {
  /**
   * Makes the driver of a workload whose section is one of the protocol's. It may block, to resolve
   * names.
   */
  Driver driver(Driver.Setting setting) throws UnknownHostException;

  /** How to run its request path before the first run, or null to go without. */
  default @Nullable WarmupScript warmup() {
    return null;
  }

  static DriverFactory of(Traffic traffic) {
    Protocol protocol = Protocols.of(traffic);
    if (protocol instanceof DriverFactory factory) {
      return factory;
    }
    throw new InputException(
        "the protocol \"" + protocol.name() + "\" cannot send: its class is no DriverFactory.");
  }
}
