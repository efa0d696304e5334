package dev.stampede.polygraph.origin;

import static java.util.Objects.requireNonNull;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.world.OriginBehaviour;
import dev.stampede.polygraph.world.OriginConditions;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.transport.ServerPorts;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.EventExecutor;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * A running origin server. It answers a URL of the traffic model or of a catalogue with that
 * object, {@code /bytes/N/...} with N bytes, and any other with a small cachable page.
 */
public final class Origin implements AutoCloseable {
  private static final int LISTEN_BACKLOG = 16_384;

  /**
   * How an origin is run.
   *
   * @param tls makes it speak HTTPS
   * @param clock decides objects' versions and the dates in replies
   */
  public record Hosting(
      Transport transport,
      int threads,
      @Nullable SslContext tls,
      OriginObserver observer,
      Clock clock) {
    /** One thread on the best transport, in plain text. */
    public static Hosting plain() {
      return new Hosting(Transport.best(), 1, null, OriginObserver.NONE, Clock.systemUTC());
    }
  }

  private final EventLoopGroup group;
  private final List<Endpoint> addresses = new ArrayList<>();
  private final LongAdder answered = new LongAdder();

  private Origin(Hosting hosting) {
    this.group = hosting.transport.newGroup(hosting.threads, "origin");
  }

  /** Starts with {@link OriginSetup#defaults}. Port 0 takes any free port. */
  public static Origin start(Endpoint listen) {
    return start(List.of(listen), OriginSetup.defaults(), Hosting.plain());
  }

  /** Starts on every address, or throws an {@link InputException} that says why it cannot. */
  public static Origin start(List<Endpoint> listen, OriginSetup setup, Hosting hosting) {
    return start(listen, setup, hosting, OriginControl.standalone(OriginConditions.NONE));
  }

  /** The same, with a control that the caller keeps. */
  public static Origin start(
      List<Endpoint> listen, OriginSetup setup, Hosting hosting, OriginControl control) {
    if (setup.behaviour().acceptLimit() != null && hosting.transport == Transport.IO_URING) {
      throw new InputException(
          "an accept limit needs the epoll or nio transport: io_uring accepts every connection as it comes.");
    }
    Origin origin = new Origin(hosting);
    try {
      ServerBootstrap bootstrap = origin.bootstrap(setup, hosting, control);
      listen.forEach(address -> origin.addresses.add(ServerPorts.bind(bootstrap, address)));
      return origin;
    } catch (RuntimeException e) {
      origin.close();
      throw e;
    }
  }

  /** The first address, with the port that it really got. */
  public Endpoint address() {
    return addresses.get(0);
  }

  public List<Endpoint> addresses() {
    return List.copyOf(addresses);
  }

  /** How many requests it has answered, not counting refusals. */
  public long answered() {
    return answered.sum();
  }

  @Override
  public void close() {
    group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private ServerBootstrap bootstrap(OriginSetup setup, Hosting hosting, OriginControl control) {
    OriginBehaviour behaviour = setup.behaviour();
    Map<EventExecutor, OriginLoop> loops = new HashMap<>();
    for (EventExecutor loop : group) {
      loops.put(loop, OriginLoop.of(loops.size(), setup, hosting, control, answered));
    }
    ServerBootstrap bootstrap =
        new ServerBootstrap()
            .group(group)
            .channelFactory(hosting.transport::newServerSocket)
            .option(ChannelOption.SO_BACKLOG, LISTEN_BACKLOG)
            .childOption(ChannelOption.TCP_NODELAY, !behaviour.socket().nagle())
            .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    serve(channel, requireNonNull(loops.get(channel.eventLoop())), hosting.tls);
                  }
                });
    if (behaviour.socket().linger() != null) {
      bootstrap.childOption(ChannelOption.SO_LINGER, behaviour.socket().lingerSeconds());
    }
    if (behaviour.acceptLimit() != null) {
      bootstrap.option(
          ChannelOption.RECVBUF_ALLOCATOR,
          new ServerChannelRecvByteBufAllocator().maxMessagesPerRead(behaviour.acceptLimit()));
    }
    return bootstrap;
  }

  private static void serve(Channel channel, OriginLoop shared, @Nullable SslContext tls) {
    if (tls != null) {
      channel.pipeline().addLast(tls.newHandler(channel.alloc()));
    }
    Duration idle = shared.behaviour().idleConnectionTimeout();
    if (idle != null) {
      channel.pipeline().addLast(new IdleStateHandler(0, 0, idle.toNanos(), TimeUnit.NANOSECONDS));
    }
    channel.pipeline().addLast(new Http2Detector(shared), new OriginConnection(shared));
  }
}
