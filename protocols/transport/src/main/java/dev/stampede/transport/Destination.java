package dev.stampede.transport;

import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A target, resolved once before the run and shared by all of a node's loops. */
public final class Destination {
  private final Endpoint endpoint;
  private final List<InetSocketAddress> addresses;
  private final @Nullable TlsClient tls;
  private final @Nullable TunnelTarget beyond;

  /** The target behind a proxy, and how to ask for it. */
  record TunnelTarget(Endpoint target, Tunnel tunnel) {}

  private Destination(
      Endpoint endpoint,
      List<InetSocketAddress> addresses,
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
    List<InetSocketAddress> addresses;
    try {
      addresses =
          resolver.resolve(endpoint.host()).stream()
              .map(address -> new InetSocketAddress(address, endpoint.port()))
              .toList();
    } catch (UnknownHostException e) {
      throw new UnknownHostException("the name " + endpoint.host() + " does not resolve");
    }
    return new Destination(
        endpoint, addresses, tls == null ? null : new TlsClient(tls, endpoint), null);
  }

  /** The same proxy, asked for a tunnel to a target, which TLS then runs to. */
  public Destination tunnelTo(Endpoint target, Tunnel tunnel) {
    return new Destination(
        endpoint, addresses, tls == null ? null : tls.to(target), new TunnelTarget(target, tunnel));
  }

  /** Whether requests follow connecting at once, with no tunnel or TLS. */
  boolean isPlain() {
    return tls == null && beyond == null;
  }

  @Nullable TunnelTarget beyond() {
    return beyond;
  }

  public Endpoint endpoint() {
    return endpoint;
  }

  public List<InetSocketAddress> addresses() {
    return addresses;
  }

  @Nullable TlsClient tls() {
    return tls;
  }
}
