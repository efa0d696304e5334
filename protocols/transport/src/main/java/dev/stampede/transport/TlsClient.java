package dev.stampede.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.netty.util.NetUtil;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.StandardConstants;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * TLS to one target. Left to itself the JDK sends no SNI for a name without a dot, and can neither
 * send nor verify one that DNS allows and its own rules do not, as with an underscore. Immutable.
 */
public final class TlsClient {
  private final JdkSslContext context;
  private final Tls settings;
  private final String name;
  private final int port;
  private final List<SNIServerName> indicated;
  private final boolean jdkTakesName;

  /** Sets up its trust, which may read the system's. */
  public TlsClient(Tls settings, Endpoint target) {
    this(settings, target, null);
  }

  private TlsClient(Tls settings, Endpoint target, @Nullable JdkSslContext shared) {
    this.settings = settings;
    this.name =
        requireNonNullElse(settings.serverName(), target.host()).replaceFirst("\\b\\.$", "");
    this.port = target.port();
    // SNI has no place for an address, nor for a final dot (RFC 6066, section 3).
    boolean address = NetUtil.isValidIpV4Address(name) || name.contains(":");
    SNIHostName usual = address ? null : hostName(name);
    this.jdkTakesName = address || usual != null;
    this.indicated = address ? List.of() : List.of(usual != null ? usual : new AnyHostName(name));
    this.context = shared != null && jdkTakesName ? shared : newContext();
  }

  /** The same settings and trust, for another target. */
  public TlsClient to(Endpoint target) {
    return new TlsClient(settings, target, jdkTakesName ? context : null);
  }

  public SslHandler newHandler(ByteBufAllocator allocator) {
    SslHandler handler = context.newHandler(allocator, name, port);
    handler.engine().setSSLParameters(named(handler.engine().getSSLParameters()));
    return handler;
  }

  /** Shakes hands over a blocking socket, which the one returned then owns. */
  public Socket secure(Socket plain) throws IOException {
    SSLSocket socket =
        (SSLSocket) context.context().getSocketFactory().createSocket(plain, name, port, true);
    socket.setSSLParameters(named(socket.getSSLParameters()));
    socket.startHandshake();
    return socket;
  }

  private SSLParameters named(SSLParameters parameters) {
    parameters.setServerNames(indicated);
    parameters.setEndpointIdentificationAlgorithm(settings.verify() && jdkTakesName ? "HTTPS" : "");
    return parameters;
  }

  private static @Nullable SNIHostName hostName(String name) {
    try {
      return new SNIHostName(name);
    } catch (IllegalArgumentException refused) {
      return null;
    }
  }

  private JdkSslContext newContext() {
    SslContextBuilder builder = SslContextBuilder.forClient().sslProvider(SslProvider.JDK);
    try {
      if (!settings.verify()) {
        builder.trustManager(InsecureTrustManagerFactory.INSTANCE);
      } else {
        X509TrustManager issuers = issuers();
        builder.trustManager(jdkTakesName ? issuers : new CertificateNames(issuers, name));
      }
      return (JdkSslContext) builder.build();
    } catch (GeneralSecurityException | IOException e) {
      throw new InputException("TLS cannot be set up: " + e.getMessage());
    }
  }

  /** Trusts the given CA, or else the system's. */
  private X509TrustManager issuers() throws GeneralSecurityException, IOException {
    KeyStore store = null;
    if (settings.ca() != null) {
      store = KeyStore.getInstance("JKS");
      store.load(null, null);
      for (Certificate authority :
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(settings.ca().bytes()))) {
        store.setCertificateEntry("ca" + store.size(), authority);
      }
    }
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }

  private static final class AnyHostName extends SNIServerName {
    AnyHostName(String name) {
      super(StandardConstants.SNI_HOST_NAME, name.getBytes(US_ASCII));
    }
  }
}
