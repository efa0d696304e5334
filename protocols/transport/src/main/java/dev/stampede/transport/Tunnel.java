package dev.stampede.transport;

import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import io.netty.channel.ChannelHandler;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A protocol's way to ask a proxy for a connection to a target. */
@FunctionalInterface
public interface Tunnel {
  /**
   * A handler for a new connection to the proxy. It reports once, with null when the tunnel stands,
   * and has then left the pipeline.
   */
  ChannelHandler request(
      Endpoint proxy, Endpoint target, int timeoutMillis, Consumer<@Nullable Failure> done);
}
