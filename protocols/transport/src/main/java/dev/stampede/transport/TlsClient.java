package dev.stampede.transport;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.ClientIdentity;
import dev.stampede.input.InputException;
import dev.stampede.input.Pem;
import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * TLS to one target. Load goes through the engine that the plan chose; the occasional connection of
 * a proxy or of a counter reader uses the JDK's. Any thread may use it.
 */
public final class TlsClient {
  private final Tls settings;
  private final Endpoint target;
  private final @Nullable X509TrustManager issuers;
  private final Handshake handshake;
  private final Map<SocketAddress, TlsEngine.Factory> engines = new ConcurrentHashMap<>();
  private @Nullable JdkTlsContext jdk;

  /**
   * What either engine is set up from.
   *
   * @param trust null accepts any certificate
   * @param protocols those to offer by ALPN
   */
  record Handshake(
      String name,
      int port,
      @Nullable X509TrustManager trust,
      @Nullable ClientIdentity identity,
      List<String> protocols,
      boolean resume) {
    /** SNI has no place for an address (RFC 6066, section 3). */
    @Nullable String indicatedName() {
      return NetUtil.isValidIpV4Address(name) || name.contains(":") ? null : name;
    }
  }

  /** Sets up its trust, which may read the system's. */
  public TlsClient(Tls settings, Endpoint target) {
    this(
        settings,
        target,
        settings.verify() ? issuers(settings) : null,
        settings.identity().orElse(null),
        List.of());
  }

  private TlsClient(
      Tls settings,
      Endpoint target,
      @Nullable X509TrustManager issuers,
      @Nullable ClientIdentity identity,
      List<String> protocols) {
    this.settings = settings;
    this.target = target;
    this.issuers = issuers;
    String name =
        requireNonNullElse(settings.serverName(), target.isUnix() ? "localhost" : target.host())
            .replaceFirst("\\b\\.$", "");
    X509TrustManager trust = issuers == null ? null : new CertificateNames(issuers, name);
    this.handshake =
        new Handshake(name, target.port(), trust, identity, protocols, settings.resume());
  }

  /** The same settings and trust, for another target. */
  public TlsClient to(Endpoint other) {
    return new TlsClient(settings, other, issuers, handshake.identity(), handshake.protocols());
  }

  public SslHandler newHandler(ByteBufAllocator allocator) {
    return new SslHandler(jdk().newSslEngine());
  }

  /** Shakes hands over a blocking socket, which the one returned then owns. */
  public Socket secure(Socket plain) throws IOException {
    return jdk().secure(plain);
  }

  TlsClient offering(List<String> protocols) {
    return new TlsClient(settings, target, issuers, handshake.identity(), protocols);
  }

  /** Loads and sets up the engine now, so that no event loop has to. */
  TlsClient prepare(List<SocketAddress> addresses) {
    addresses.forEach(this::engines);
    if (handshake.trust() != null) {
      warm(handshake.trust());
    }
    return this;
  }

  /**
   * The first check loads the JDK's validator, which would pass for the target's slow handshake.
   */
  private static void warm(X509TrustManager trust) {
    X509Certificate[] roots = trust.getAcceptedIssuers();
    try {
      if (roots.length > 0) {
        trust.checkServerTrusted(new X509Certificate[] {roots[0]}, "UNKNOWN");
      }
    } catch (CertificateException expected) {
      // A root seldom names the target.
    }
  }

  /** Each address has its own sessions, since the servers behind one name seldom share theirs. */
  TlsEngine.Factory engines(SocketAddress address) {
    return engines.computeIfAbsent(
        address,
        unused -> usesBoringSsl() ? new BoringSslContext(handshake) : new JdkTlsContext(handshake));
  }

  /**
   * Says whether a failed handshake is to be tried again, with the JDK's engine from now on.
   * BoringSSL has no DHE, and takes no server whose key is Ed25519 or P-521.
   */
  boolean fallsBack(SocketAddress address, TlsEngine.Factory failed, Throwable cause) {
    if (settings.engine() == Tls.Engine.AUTO
        && failed instanceof BoringSslContext boring
        && !boring.proven
        && String.valueOf(cause.getMessage()).contains("handshake_failure")) {
      engines.replace(address, failed, new JdkTlsContext(handshake));
      return true;
    }
    return false;
  }

  private boolean usesBoringSsl() {
    if (settings.engine() == Tls.Engine.JDK) {
      return false;
    }
    String obstacle = BoringSslContext.obstacle();
    if (obstacle != null && settings.engine() == Tls.Engine.BORINGSSL) {
      throw new InputException(
          "BoringSSL does not load here (" + obstacle + "). Choose the TLS engine auto or jdk.");
    }
    return obstacle == null;
  }

  private synchronized JdkTlsContext jdk() {
    if (jdk == null) {
      jdk = new JdkTlsContext(handshake);
    }
    return jdk;
  }

  /** Trusts the given CA, or else the system's. */
  private static X509TrustManager issuers(Tls settings) {
    try {
      KeyStore store = null;
      if (settings.ca() != null) {
        store = KeyStore.getInstance("JKS");
        store.load(null, null);
        for (X509Certificate authority : Pem.certificates(settings.ca().bytes())) {
          store.setCertificateEntry("ca" + store.size(), authority);
        }
      }
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(store);
      return (X509TrustManager) factory.getTrustManagers()[0];
    } catch (GeneralSecurityException | IOException e) {
      throw new InputException("TLS cannot be set up: " + e.getMessage());
    }
  }
}
