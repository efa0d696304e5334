package dev.stampede.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.input.ClientIdentity;
import dev.stampede.input.InputException;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.StandardConstants;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedKeyManager;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's settings and sessions for one target. Left to itself the JDK sends no SNI for a name
 * without a dot, nor for one that DNS allows and its own rules do not, as with an underscore.
 */
final class JdkTlsContext implements TlsEngine.Factory {
  /** The JDK does not say whether it resumed, but only a full handshake shows a certificate. */
  private static final ThreadLocal<Long> CERTIFICATES_SEEN = ThreadLocal.withInitial(() -> 0L);

  private final TlsClient.Handshake settings;
  private final SSLContext context;

  JdkTlsContext(TlsClient.Handshake settings) {
    this.settings = settings;
    ClientIdentity identity = settings.identity();
    try {
      this.context = SSLContext.getInstance("TLS");
      context.init(
          identity == null ? new KeyManager[0] : new KeyManager[] {new OneIdentity(identity)},
          new TrustManager[] {new CountingTrust(settings.trust())},
          null);
    } catch (GeneralSecurityException e) {
      throw new InputException("TLS cannot be set up: " + e.getMessage());
    }
  }

  /** How many servers' certificates this thread has been shown. */
  static long certificatesSeen() {
    return CERTIFICATES_SEEN.get();
  }

  @Override
  public TlsEngine newEngine(TlsEngine.Output output) {
    return new JdkTlsEngine(newSslEngine(), output);
  }

  SSLEngine newSslEngine() {
    // Sessions are kept by the peer's name, so an engine that has none resumes none.
    SSLEngine engine =
        settings.resume()
            ? context.createSSLEngine(settings.name(), settings.port())
            : context.createSSLEngine();
    engine.setUseClientMode(true);
    engine.setSSLParameters(adjusted(engine.getSSLParameters()));
    return engine;
  }

  Socket secure(Socket plain) throws IOException {
    SSLSocket socket =
        (SSLSocket)
            context.getSocketFactory().createSocket(plain, settings.name(), settings.port(), true);
    socket.setSSLParameters(adjusted(socket.getSSLParameters()));
    socket.startHandshake();
    return socket;
  }

  private SSLParameters adjusted(SSLParameters parameters) {
    String name = settings.indicatedName();
    parameters.setServerNames(name == null ? List.of() : List.of(serverName(name)));
    parameters.setApplicationProtocols(settings.protocols().toArray(String[]::new));
    return parameters;
  }

  private static SNIServerName serverName(String name) {
    try {
      return new SNIHostName(name);
    } catch (IllegalArgumentException refused) {
      return new SNIServerName(StandardConstants.SNI_HOST_NAME, name.getBytes(US_ASCII)) {};
    }
  }

  /** With no trust to ask, it accepts any certificate. */
  private record CountingTrust(@Nullable X509TrustManager trust) implements X509TrustManager {
    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      CERTIFICATES_SEEN.set(certificatesSeen() + 1);
      if (trust != null) {
        trust.checkServerTrusted(chain, type);
      }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      throw new CertificateException("this is a client");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return trust == null ? new X509Certificate[0] : trust.getAcceptedIssuers();
    }
  }

  /** Shows its certificate whichever issuers the server lists, as BoringSSL and curl do. */
  private static final class OneIdentity extends X509ExtendedKeyManager {
    private static final String ALIAS = "client";

    private final ClientIdentity identity;

    OneIdentity(ClientIdentity identity) {
      this.identity = identity;
    }

    @Override
    public @Nullable String chooseEngineClientAlias(
        String[] types, Principal[] issuers, SSLEngine engine) {
      return aliasFor(types);
    }

    @Override
    public @Nullable String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
      return aliasFor(types);
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
      return identity.chain().toArray(X509Certificate[]::new);
    }

    @Override
    public PrivateKey getPrivateKey(String alias) {
      return identity.key();
    }

    @Override
    public String[] getClientAliases(String type, Principal[] issuers) {
      return new String[] {ALIAS};
    }

    @Override
    public String[] getServerAliases(String type, Principal[] issuers) {
      return new String[0];
    }

    @Override
    public @Nullable String chooseServerAlias(String type, Principal[] issuers, Socket socket) {
      return null;
    }

    private @Nullable String aliasFor(String[] types) {
      return List.of(types).contains(identity.key().getAlgorithm()) ? ALIAS : null;
    }
  }
}
