package dev.stampede.protocols.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.netty.util.NetUtil;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.StandardConstants;
import org.jspecify.annotations.Nullable;

/**
 * TLS to one target. Left to itself the JDK sends no SNI for a name without a dot, and can neither
 * send nor verify one that DNS allows and its own rules do not, as with an underscore. Immutable.
 */
final class TlsClient {
  private final SslContext context;
  private final Tls settings;
  private final String name;
  private final int port;
  private final List<SNIServerName> indicated;
  private final boolean jdkTakesName;

  TlsClient(Tls settings, Endpoint target) {
    this(context(settings), settings, target);
  }

  private TlsClient(SslContext context, Tls settings, Endpoint target) {
    this.context = context;
    this.settings = settings;
    this.name =
        requireNonNullElse(settings.serverName(), target.host()).replaceFirst("\\b\\.$", "");
    this.port = target.port();
    // SNI has no place for an address, nor for a final dot (RFC 6066, section 3).
    boolean address = NetUtil.isValidIpV4Address(name) || name.contains(":");
    SNIHostName usual = address ? null : hostName(name);
    this.jdkTakesName = address || usual != null;
    this.indicated = address ? List.of() : List.of(usual != null ? usual : new AnyHostName(name));
  }

  /** The same settings and trust, for another target. */
  TlsClient to(Endpoint target) {
    return new TlsClient(context, settings, target);
  }

  /** Once its handshake has succeeded, {@link #checkName} must pass before it is used. */
  SslHandler newHandler(ByteBufAllocator allocator) {
    SslHandler handler = context.newHandler(allocator, name, port);
    SSLParameters parameters = handler.engine().getSSLParameters();
    parameters.setServerNames(indicated);
    parameters.setEndpointIdentificationAlgorithm(settings.verify() && jdkTakesName ? "HTTPS" : "");
    handler.engine().setSSLParameters(parameters);
    return handler;
  }

  /** Why the certificate is not the target's, if the handshake could not check that. */
  @Nullable Exception checkName(SslHandler handler) {
    try {
      if (settings.verify() && !jdkTakesName) {
        CertificateNames.check(
            (X509Certificate) handler.engine().getSession().getPeerCertificates()[0], name);
      }
      return null;
    } catch (SSLPeerUnverifiedException | CertificateException e) {
      return e;
    }
  }

  private static @Nullable SNIHostName hostName(String name) {
    try {
      return new SNIHostName(name);
    } catch (IllegalArgumentException refused) {
      return null;
    }
  }

  private static SslContext context(Tls tls) {
    SslContextBuilder builder = SslContextBuilder.forClient();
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

  private static final class AnyHostName extends SNIServerName {
    AnyHostName(String name) {
      super(StandardConstants.SNI_HOST_NAME, name.getBytes(US_ASCII));
    }
  }
}
