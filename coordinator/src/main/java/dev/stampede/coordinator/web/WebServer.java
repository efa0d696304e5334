package dev.stampede.coordinator.web;

import dev.stampede.transport.ServerPorts;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.stream.ChunkedWriteHandler;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/** Serves some routes on one address, until it is closed. */
public final class WebServer implements AutoCloseable {
  private static final int MOST_CONNECTIONS = 256;
  private static final int IDLE_SECONDS = 120;

  private final Access access;
  private final List<WebRoute> routes;
  private final EventLoopGroup group = Transport.NIO.newGroup(1, "api");
  private final ExecutorService handlers =
      new ThreadPoolExecutor(
          0,
          MOST_CONNECTIONS,
          1,
          TimeUnit.MINUTES,
          new SynchronousQueue<>(),
          new DefaultThreadFactory("stampede-api", true));
  private final Semaphore room = new Semaphore(MOST_CONNECTIONS);
  private final Endpoint address;

  /** Starts listening, or throws an {@code InputException} that says why it cannot. */
  public WebServer(Endpoint listen, Access access, List<WebRoute> routes) {
    this.access = access;
    this.routes = List.copyOf(routes);
    try {
      this.address =
          ServerPorts.bind(
              new ServerBootstrap()
                  .group(group)
                  .channelFactory(Transport.NIO::newServerSocket)
                  .childHandler(
                      new ChannelInitializer<Channel>() {
                        @Override
                        protected void initChannel(Channel channel) {
                          accept(channel);
                        }
                      }),
              listen);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Where it listens, such as {@code http://127.0.0.1:7701}, with the port that it really got. */
  public String url() {
    return (access.tls() == null ? "http://" : "https://") + address;
  }

  @Override
  public void close() {
    handlers.shutdownNow();
    group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private void accept(Channel channel) {
    if (!room.tryAcquire()) {
      var unused = channel.close();
      return;
    }
    var unused = channel.closeFuture().addListener(closed -> room.release());
    SSLContext tls = access.tls();
    if (tls != null) {
      SSLEngine engine = tls.createSSLEngine();
      engine.setUseClientMode(false);
      channel.pipeline().addLast(new SslHandler(engine));
    }
    channel
        .pipeline()
        .addLast(
            new IdleStateHandler(0, 0, IDLE_SECONDS),
            new HttpServerCodec(),
            new ChunkedWriteHandler(),
            new WebConnection(routes, access, handlers));
  }
}
