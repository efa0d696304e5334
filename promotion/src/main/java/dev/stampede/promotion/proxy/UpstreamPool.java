package dev.stampede.promotion.proxy;

import dev.stampede.trace.RequestUrl;
import dev.stampede.transport.TlsClient;
import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.timeout.IdleStateHandler;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One event loop's connections to origins. Confined to that loop. */
final class UpstreamPool {
  static final int MAX_IDLE_PER_ORIGIN = 1024;

  private final Proxy proxy;
  private final EventLoop loop;
  private final Bootstrap bootstrap;
  private final Executor resolver;
  private final Map<RequestUrl, TlsClient> tls;
  private final int timeoutMillis;
  private final Map<RequestUrl, Deque<UpstreamConnection>> idle = new HashMap<>();

  /** Names are looked up on the resolver's threads, because the JDK's lookups block. */
  UpstreamPool(
      Proxy proxy,
      EventLoop loop,
      Bootstrap bootstrap,
      Executor resolver,
      Map<RequestUrl, TlsClient> tls) {
    this.proxy = proxy;
    this.loop = loop;
    this.resolver = resolver;
    this.tls = tls;
    this.timeoutMillis =
        (int) Math.min(Integer.MAX_VALUE, proxy.settings().originTimeout().toMillis());
    this.bootstrap =
        bootstrap.group(loop).option(ChannelOption.CONNECT_TIMEOUT_MILLIS, timeoutMillis);
  }

  /** The idle connection to the URL's origin that was used last, if there is one. */
  @Nullable UpstreamConnection take(RequestUrl url) {
    Deque<UpstreamConnection> connections = idleAt(url.withPath("/"));
    UpstreamConnection connection = connections.pollLast();
    while (connection != null && !connection.channel().isActive()) {
      connection = connections.pollLast();
    }
    return connection;
  }

  void giveBack(UpstreamConnection connection) {
    connection.detach();
    Deque<UpstreamConnection> connections = idleAt(connection.site());
    connections.addLast(connection);
    if (connections.size() > MAX_IDLE_PER_ORIGIN) {
      connections.removeFirst().close();
    }
  }

  void connect(RequestUrl url, Consumer<UpstreamConnection> opened, Consumer<Throwable> failed) {
    resolver.execute(
        () -> {
          InetSocketAddress address = new InetSocketAddress(url.host(), url.port());
          loop.execute(() -> dial(url.withPath("/"), address, opened, failed));
        });
  }

  /** Runs a task on this pool's loop. Any thread may call it. */
  void later(Runnable task) {
    if (!loop.isShuttingDown()) {
      loop.execute(task);
    }
  }

  Future<?> after(Duration delay, Runnable task) {
    return loop.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void dial(
      RequestUrl site,
      InetSocketAddress address,
      Consumer<UpstreamConnection> opened,
      Consumer<Throwable> failed) {
    if (address.isUnresolved()) {
      failed.accept(new UnknownHostException("its name does not resolve"));
      return;
    }
    ChannelFuture attempt = bootstrap.clone().handler(pipeline(site)).connect(address);
    attempt.addListener(
        done -> {
          if (done.isSuccess()) {
            proxy.cache().add(ProxyCounter.ORIGIN_CONNECTIONS, 1);
            opened.accept(attempt.channel().pipeline().get(UpstreamConnection.class));
          } else {
            failed.accept(done.cause());
          }
        });
  }

  private ChannelInitializer<Channel> pipeline(RequestUrl site) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        if (site.secure()) {
          channel
              .pipeline()
              .addLast(Objects.requireNonNull(tls.get(site)).newHandler(channel.alloc()));
        }
        IdleStateHandler silence = new IdleStateHandler(0, 0, timeoutMillis, TimeUnit.MILLISECONDS);
        channel
            .pipeline()
            .addLast(
                silence,
                new HttpClientCodec(Proxy.limits(), false, false),
                new UpstreamConnection(channel, site, silence));
      }
    };
  }

  private Deque<UpstreamConnection> idleAt(RequestUrl site) {
    return idle.computeIfAbsent(site, any -> new ArrayDeque<>());
  }
}
