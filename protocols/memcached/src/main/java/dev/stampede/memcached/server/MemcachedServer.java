package dev.stampede.memcached.server;

import dev.stampede.transport.ServerPorts;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Size;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import java.util.SortedMap;
import java.util.concurrent.TimeUnit;

/** A small built-in memcached server, on one thread. */
public final class MemcachedServer implements AutoCloseable {
  public static final Size DEFAULT_MEMORY = new Size(64L << 20);

  private final EventLoopGroup group;
  private final MemcachedCache cache;
  private final Endpoint address;

  private MemcachedServer(EventLoopGroup group, MemcachedCache cache, Endpoint address) {
    this.group = group;
    this.cache = cache;
    this.address = address;
  }

  /** Starts with memcached's default memory. Port 0 takes any free port. */
  public static MemcachedServer start(Endpoint listen) {
    return start(listen, DEFAULT_MEMORY);
  }

  /** Starts, or throws an {@code InputException} that says why it cannot. */
  public static MemcachedServer start(Endpoint listen, Size memory) {
    MemcachedCache cache =
        new MemcachedCache(new ItemStore(memory.bytes(), System::currentTimeMillis));
    Transport transport = Transport.best();
    EventLoopGroup group = transport.newGroup(1, "memcached");
    ServerBootstrap bootstrap =
        new ServerBootstrap()
            .group(group)
            .channelFactory(transport::newServerSocket)
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel.pipeline().addLast(new SessionHandler(cache));
                  }
                });
    try {
      return new MemcachedServer(group, cache, ServerPorts.bind(bootstrap, listen));
    } catch (RuntimeException e) {
      stop(group);
      throw e;
    }
  }

  /** Its address, with the port that it really got. */
  public Endpoint address() {
    return address;
  }

  /** What the {@code stats} command would say, such as {@code cmd_get} and {@code cmd_set}. */
  public SortedMap<String, Long> statistics() {
    return cache.statistics();
  }

  @Override
  public void close() {
    stop(group);
  }

  private static void stop(EventLoopGroup group) {
    group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
