package dev.stampede.transport;

import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import java.net.InetSocketAddress;

/** Opens a server's port. */
public final class ServerPorts {
  private ServerPorts() {}

  /**
   * Binds, and returns the address with the port that it really got. This blocks.
   *
   * @throws InputException if the address cannot be had
   */
  public static Endpoint bind(ServerBootstrap bootstrap, Endpoint listen) {
    if (listen.isUnix()) {
      throw new InputException(
          "cannot listen on " + listen + ": only a target can be a Unix socket.");
    }
    InetSocketAddress address = new InetSocketAddress(listen.host(), listen.port());
    if (address.isUnresolved()) {
      throw new InputException("cannot listen on " + listen + ": the name does not resolve.");
    }
    ChannelFuture bound = bootstrap.bind(address).awaitUninterruptibly();
    if (!bound.isSuccess()) {
      String cause = String.valueOf(bound.cause().getMessage()).replaceFirst("^.*: ", "");
      throw new InputException("cannot listen on " + listen + ": " + cause + ".");
    }
    return new Endpoint(
        listen.host(), ((InetSocketAddress) bound.channel().localAddress()).getPort());
  }
}
