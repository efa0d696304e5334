package dev.stampede.protocols.transport;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.ByteArrayInputStream;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A target, resolved once before the run and shared by all of a node's loops. */
public final class Destination {
  private final Endpoint endpoint;
  private final List<InetSocketAddress> addresses;
  private final @Nullable SslContext tls;
  private final String serverName;
  private final @Nullable Endpoint tunnel;

  private Destination(
      Endpoint endpoint,
      List<InetSocketAddress> addresses,
      @Nullable SslContext tls,
      String serverName,
      @Nullable Endpoint tunnel) {
    this.endpoint = endpoint;
    this.addresses = addresses;
    this.tls = tls;
    this.serverName = serverName;
    this.tunnel = tunnel;
  }

  /**
   * Resolves a target that speaks TLS from the first byte or, given no settings, plain text. This
   * blocks.
   */
  public static Destination resolve(Endpoint endpoint, @Nullable Tls tls, Resolver resolver)
      throws UnknownHostException {
    List<InetSocketAddress> addresses;
    try {
      addresses =
          resolver.resolve(endpoint.host()).stream()
              .map(address -> new InetSocketAddress(address, endpoint.port()))
              .toList();
    } catch (UnknownHostException e) {
      throw new UnknownHostException("the name " + endpoint.host() + " does not resolve");
    }
    return tls == null
        ? new Destination(endpoint, addresses, null, endpoint.host(), null)
        : new Destination(
            endpoint,
            addresses,
            context(tls),
            requireNonNullElse(tls.serverName(), endpoint.host()),
            null);
  }

  /** The same proxy, asked with CONNECT for a tunnel to a target, which TLS then runs to. */
  public Destination tunnelTo(Endpoint target, Tls settings) {
    return new Destination(
        endpoint, addresses, tls, requireNonNullElse(settings.serverName(), target.host()), target);
  }

  /** Whether requests follow connecting at once, with no tunnel or TLS. */
  boolean isPlain() {
    return tls == null && tunnel == null;
  }

  @Nullable Endpoint tunnel() {
    return tunnel;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  public List<InetSocketAddress> addresses() {
    return addresses;
  }

  @Nullable SslHandler newTlsHandler(ByteBufAllocator allocator) {
    return tls == null
        ? null
        : tls.newHandler(allocator, serverName, requireNonNullElse(tunnel, endpoint).port());
  }

  private static SslContext context(Tls tls) {
    SslContextBuilder builder =
        SslContextBuilder.forClient()
            .endpointIdentificationAlgorithm(tls.verify() ? "HTTPS" : null);
    if (!tls.verify()) {
      builder.trustManager(InsecureTrustManagerFactory.INSTANCE);
    } else if (tls.ca() != null) {
      builder.trustManager(new ByteArrayInputStream(tls.ca().bytes()));
    }
    try {
      return builder.build();
    } catch (SSLException e) {
      throw new InputException("TLS cannot be set up: " + e.getMessage());
    }
  }
}
