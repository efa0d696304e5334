package dev.stampede.driver;

import dev.stampede.input.InputException;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Protocols;
import dev.stampede.plan.Traffic;
import dev.stampede.plugin.Plugins;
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

  /** The same for a protocol whose request path depends on the section, as it does on TLS. */
  default @Nullable WarmupScript warmup(Traffic traffic) {
    return warmup();
  }

  /**
   * Starts the plan's origin, for a protocol that has {@link Protocol#originSettings}. It may
   * block, and throws an {@link InputException} if it cannot listen.
   */
  default RunOrigin origin(RunOrigin.Setting setting) {
    throw new InputException("the protocol has fields for an origin, and cannot serve one.");
  }

  static DriverFactory of(Traffic traffic) {
    return of(Protocols.of(traffic));
  }

  /** Its methods throw an {@link InputException} when a plug-in lacks a class that they need. */
  static DriverFactory of(Protocol protocol) {
    if (!(protocol instanceof DriverFactory factory)) {
      throw new InputException(
              protocol.getClass().getName()
                  + " has a section to send, so it must implement DriverFactory.")
          .at(Plugins.VARIABLE);
    }
    return new DriverFactory() {
      @Override
      public Driver driver(Driver.Setting setting) throws UnknownHostException {
        try {
          return factory.driver(setting);
        } catch (LinkageError e) {
          throw blamed(e);
        }
      }

      @Override
      public @Nullable WarmupScript warmup(Traffic traffic) {
        try {
          return factory.warmup(traffic);
        } catch (LinkageError e) {
          throw blamed(e);
        }
      }

      @Override
      public RunOrigin origin(RunOrigin.Setting setting) {
        try {
          return factory.origin(setting);
        } catch (LinkageError e) {
          throw blamed(e);
        }
      }

      private InputException blamed(LinkageError fault) {
        if (!Plugins.added(factory.getClass())) {
          throw fault;
        }
        return Plugins.unloadable(fault);
      }
    };
  }
}
