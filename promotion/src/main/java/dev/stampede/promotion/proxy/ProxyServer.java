package dev.stampede.promotion.proxy;

import dev.stampede.input.InputException;
import dev.stampede.plan.Tls;
import dev.stampede.trace.RequestUrl;
import dev.stampede.transport.ServerPorts;
import dev.stampede.transport.TlsClient;
import dev.stampede.transport.Transport;
import dev.stampede.units.Endpoint;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.EventExecutor;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A running caching proxy. */
public final class ProxyServer implements AutoCloseable {
  private static final int RESOLVER_THREADS = 4;

  private final Transport transport = Transport.best();
  private final Proxy proxy;
  private final EventLoopGroup loops;
  private final ExecutorService resolver;
  private final Endpoint address;

  private ProxyServer(Proxy proxy, Endpoint listen, int threads) {
    Map<RequestUrl, TlsClient> tls = tlsFor(proxy.settings());
    this.proxy = proxy;
    this.loops = transport.newGroup(threads, "proxy");
    this.resolver =
        Executors.newFixedThreadPool(
            RESOLVER_THREADS, new DefaultThreadFactory("proxy-resolver", true));
    Map<EventExecutor, UpstreamPool> pools = new HashMap<>();
    for (EventExecutor loop : loops) {
      Bootstrap bootstrap = new Bootstrap().channelFactory(transport::newSocket);
      pools.put(loop, new UpstreamPool(proxy, (EventLoop) loop, bootstrap, resolver, tls));
    }
    try {
      this.address =
          listen(
              listen,
              client ->
                  ClientConnection.attach(
                      client, proxy, Objects.requireNonNull(pools.get(client.eventLoop()))));
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  /** Starts, or throws an {@link InputException} that says why it cannot. Port 0 takes any port. */
  public static ProxyServer start(ProxySettings settings, Endpoint listen, int threads) {
    return start(settings, listen, threads, InstantSource.system());
  }

  static ProxyServer start(
      ProxySettings settings, Endpoint listen, int threads, InstantSource clock) {
    return new ProxyServer(new Proxy(settings, clock), listen, threads);
  }

  /** Its address, with the port that it really got. */
  public Endpoint address() {
    return address;
  }

  /** Serves {@code /stats} and {@code /metrics} until the proxy closes, and returns where. */
  public Endpoint serveAdmin(Endpoint listen) {
    AdminPages.warmUp(proxy.cache());
    return listen(listen, client -> AdminPages.attach(client, proxy.cache()));
  }

  /** What {@code /stats} would say. */
  public Map<String, Long> statistics() {
    return new Statistics(proxy.cache()).flat();
  }

  @Override
  public void close() {
    loops.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    resolver.shutdownNow();
  }

  private Endpoint listen(Endpoint listen, Consumer<Channel> attach) {
    ServerBootstrap bootstrap =
        new ServerBootstrap()
            .group(loops)
            .channelFactory(transport::newServerSocket)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel client) {
                    attach.accept(client);
                  }
                });
    return ServerPorts.bind(bootstrap, listen);
  }

  /** TLS for each https origin, by the URL of its root. The system's trust is read once. */
  private static Map<RequestUrl, TlsClient> tlsFor(ProxySettings settings) {
    Map<RequestUrl, TlsClient> clients = new HashMap<>();
    TlsClient previous = null;
    for (var rule : settings.remap().rules()) {
      RequestUrl site = rule.to().withPath("/");
      if (site.secure() && !clients.containsKey(site)) {
        Endpoint origin = Endpoint.parse(site.host() + ":" + site.port());
        previous = previous == null ? new TlsClient(Tls.DEFAULT, origin) : previous.to(origin);
        clients.put(site, previous);
      }
    }
    return clients;
  }
}
