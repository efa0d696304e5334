package dev.stampede.transport;

import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A target, resolved once before the run and shared by all of a node's loops. */
public final class Destination {
  private final Endpoint endpoint;
  private final List<SocketAddress> addresses;
  private final @Nullable TlsClient tls;
  private final @Nullable TunnelTarget beyond;
  private final Map<List<String>, Destination> offers = new ConcurrentHashMap<>();

  /** The target behind a proxy, and how to ask for it. */
  record TunnelTarget(Endpoint target, Tunnel tunnel) {}

  private Destination(
      Endpoint endpoint,
      List<SocketAddress> addresses,
      @Nullable TlsClient tls,
      @Nullable TunnelTarget beyond) {
    this.endpoint = endpoint;
    this.addresses = addresses;
    this.tls = tls;
    this.beyond = beyond;
  }

  /**
   * Resolves a target that speaks TLS from the first byte or, given no settings, plain text. This
   * blocks.
   */
  public static Destination resolve(Endpoint endpoint, @Nullable Tls tls, Resolver resolver)
      throws UnknownHostException {
    List<SocketAddress> addresses;
    try {
      addresses = resolver.addresses(endpoint);
    } catch (UnknownHostException e) {
      throw new UnknownHostException("the name " + endpoint.host() + " does not resolve");
    }
    TlsClient client = tls == null ? null : new TlsClient(tls, endpoint).prepare(addresses);
    return new Destination(endpoint, addresses, client, null);
  }

  /** The same target, offered these protocols by ALPN if it speaks TLS. It is made once. */
  public Destination offering(List<String> protocols) {
    TlsClient client = tls;
    return client == null
        ? this
        : offers.computeIfAbsent(
            List.copyOf(protocols),
            key -> new Destination(endpoint, addresses, client.offering(key), beyond));
  }

  /** The same proxy, asked for a tunnel to a target, which TLS then runs to. */
  public Destination tunnelTo(Endpoint target, Tunnel tunnel) {
    return new Destination(
        endpoint, addresses, tls == null ? null : tls.to(target), new TunnelTarget(target, tunnel));
  }

  public boolean isSecure() {
    return tls != null;
  }

  @Nullable TunnelTarget beyond() {
    return beyond;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  public List<SocketAddress> addresses() {
    return addresses;
  }

  @Nullable TlsClient tls() {
    return tls;
  }
}
