package dev.stampede.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.input.ClientIdentity;
import dev.stampede.input.InputException;
import dev.stampede.input.Pem;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.ssl.CipherSuiteConverter;
import io.netty.handler.ssl.OpenSsl;
import io.netty.internal.tcnative.CertificateVerifier;
import io.netty.internal.tcnative.SSL;
import io.netty.internal.tcnative.SSLContext;
import io.netty.internal.tcnative.SSLSession;
import io.netty.internal.tcnative.SSLSessionCache;
import java.io.ByteArrayInputStream;
import java.lang.ref.Cleaner;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * BoringSSL's settings and sessions for one address of a target. Its native memory is freed when it
 * is collected, so the callbacks, which native code holds, must not refer to it.
 */
final class BoringSslContext implements TlsEngine.Factory {
  private static final Cleaner CLEANER = Cleaner.create();
  private static final String CIPHERS = "ALL:!3DES:!PSK";
  private static final int LONGEST_CHAIN = 10;

  /** Set by the first handshake that succeeds. */
  volatile boolean proven;

  private final long context;
  private final @Nullable String indicatedName;
  private final Verifier verifier;
  private final Sessions sessions = new Sessions();
  private final @Nullable KeyMaterial identity;

  BoringSslContext(TlsClient.Handshake settings) {
    this.indicatedName = settings.indicatedName();
    this.verifier = new Verifier(settings.trust());
    try {
      this.identity = settings.identity() == null ? null : KeyMaterial.of(settings.identity());
      this.context =
          SSLContext.make(SSL.SSL_PROTOCOL_TLSV1_2 | SSL.SSL_PROTOCOL_TLSV1_3, SSL.SSL_MODE_CLIENT);
      CLEANER.register(this, new Freeing(context, sessions, identity));
      configure(settings.protocols(), settings.resume());
    } catch (Exception e) {
      throw new InputException("TLS cannot be set up: " + e.getMessage());
    }
  }

  /** Why BoringSSL does not load here, or null when it does. The first call loads it. */
  static @Nullable String obstacle() {
    if (!OpenSsl.isAvailable()) {
      return SocketFailures.ofLoop(OpenSsl.unavailabilityCause());
    }
    return OpenSsl.versionString().equals("BoringSSL")
        ? null
        : "the class path has " + OpenSsl.versionString() + " in its place";
  }

  /** BoringSSL gives the ciphers of TLS 1.2 by OpenSSL's names. */
  static String ianaName(String cipher) {
    return cipher.startsWith("TLS_")
        ? cipher
        : Objects.requireNonNullElse(CipherSuiteConverter.toJava(cipher, "TLS"), cipher);
  }

  @Override
  public TlsEngine newEngine(TlsEngine.Output output) {
    long ssl = SSL.newSSL(context, false);
    if (indicatedName != null) {
      SSL.setTlsExtHostName(ssl, indicatedName);
    }
    try {
      SSL.setRenegotiateMode(ssl, SSL.SSL_RENEGOTIATE_FREELY);
      if (identity != null) {
        SSL.setKeyMaterial(ssl, identity.chain(), identity.key());
      }
    } catch (Exception e) {
      SSL.freeSSL(ssl);
      throw new IllegalStateException("BoringSSL refused its settings: " + e.getMessage(), e);
    }
    sessions.offerOneTo(ssl);
    return new BoringSslEngine(this, ssl, output);
  }

  /** Why a certificate was last refused. */
  @Nullable CertificateException lastRejection() {
    return verifier.rejection;
  }

  private void configure(List<String> protocols, boolean resume) throws Exception {
    SSLContext.setOptions(context, SSL.SSL_OP_NO_TLSv1 | SSL.SSL_OP_NO_TLSv1_1);
    SSLContext.clearOptions(context, SSL.SSL_OP_NO_TICKET);
    SSLContext.setCipherSuite(context, CIPHERS, false);
    SSLContext.setCurvesList(context, "X25519", "P-256", "P-384", "P-521");
    SSLContext.setVerify(context, SSL.SSL_CVERIFY_REQUIRED, LONGEST_CHAIN);
    SSLContext.setCertVerifyCallback(context, verifier);
    if (!protocols.isEmpty()) {
      SSLContext.setAlpnProtos(
          context, protocols.toArray(String[]::new), SSL.SSL_SELECTOR_FAILURE_NO_ADVERTISE);
    }
    if (resume) {
      SSLContext.setSessionCacheMode(
          context, SSL.SSL_SESS_CACHE_CLIENT | SSL.SSL_SESS_CACHE_NO_INTERNAL_STORE);
      SSLContext.setSSLSessionCache(context, sessions);
    }
  }

  /**
   * Has the JDK judge a server's chain, unless it is the very one that was last accepted. BoringSSL
   * checks in each handshake that the server holds its key.
   */
  private static final class Verifier extends CertificateVerifier {
    private final @Nullable X509TrustManager trust;
    private volatile byte @Nullable [][] accepted;
    private volatile @Nullable CertificateException rejection;

    Verifier(@Nullable X509TrustManager trust) {
      this.trust = trust;
    }

    @Override
    public int verify(long ssl, byte[][] chain, String authentication) {
      if (trust == null || Arrays.deepEquals(chain, accepted)) {
        return X509_V_OK;
      }
      try {
        CertificateFactory factory = CertificateFactory.getInstance("X.509");
        X509Certificate[] parsed = new X509Certificate[chain.length];
        for (int i = 0; i < chain.length; i++) {
          parsed[i] =
              (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(chain[i]));
        }
        // The JDK asks only whether the key is used to encrypt or, as in every other case, to sign.
        trust.checkServerTrusted(parsed, authentication.equals("RSA") ? "RSA" : "UNKNOWN");
        accepted = chain;
        return X509_V_OK;
      } catch (CertificateException | RuntimeException e) {
        rejection =
            e instanceof CertificateException refusal ? refusal : new CertificateException(e);
        return X509_V_ERR_CERT_UNTRUSTED;
      }
    }
  }

  /** The latest sessions that the server gave. */
  private static final class Sessions implements SSLSessionCache {
    private static final int MOST = 256;

    private final ArrayDeque<Long> kept = new ArrayDeque<>();

    @Override
    public synchronized boolean sessionCreated(long ssl, long session) {
      kept.add(session);
      if (kept.size() > MOST) {
        SSLSession.free(kept.remove());
      }
      return true;
    }

    /** Only a server looks sessions up. */
    @Override
    public long getSession(long context, byte[] id) {
      return -1;
    }

    /** A ticket of TLS 1.3 is meant for one use, so it is offered again only if it is the last. */
    synchronized void offerOneTo(long ssl) {
      if (!kept.isEmpty()) {
        long newest = kept.getLast();
        SSL.setSession(ssl, newest);
        if (kept.size() > 1 && SSLSession.shouldBeSingleUse(newest)) {
          SSLSession.free(kept.removeLast());
        }
      }
    }

    synchronized void free() {
      kept.forEach(SSLSession::free);
      kept.clear();
    }
  }

  /** A client's chain and key, in native memory. */
  private record KeyMaterial(long chain, long key) {
    static KeyMaterial of(ClientIdentity identity) throws Exception {
      StringBuilder chain = new StringBuilder();
      for (X509Certificate certificate : identity.chain()) {
        chain.append(Pem.Block.of("CERTIFICATE", certificate.getEncoded()).text());
      }
      long chainText = inMemory(chain.toString());
      long keyText = inMemory(Pem.Block.of("PRIVATE KEY", identity.key().getEncoded()).text());
      try {
        return new KeyMaterial(SSL.parseX509Chain(chainText), SSL.parsePrivateKey(keyText, null));
      } finally {
        SSL.freeBIO(chainText);
        SSL.freeBIO(keyText);
      }
    }

    private static long inMemory(String text) throws Exception {
      long bio = SSL.newMemBIO();
      ByteBuf bytes = Unpooled.directBuffer(text.length()).writeBytes(text.getBytes(US_ASCII));
      SSL.bioWrite(bio, BoringSslEngine.address(bytes, 0), bytes.readableBytes());
      bytes.release();
      return bio;
    }
  }

  private record Freeing(long context, Sessions sessions, @Nullable KeyMaterial identity)
      implements Runnable {
    @Override
    public void run() {
      sessions.free();
      if (identity != null) {
        SSL.freeX509Chain(identity.chain());
        SSL.freePrivateKey(identity.key());
      }
      SSLContext.free(context);
    }
  }
}
