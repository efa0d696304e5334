package dev.stampede.node;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v1CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** TLS for a {@link StubServer}, with a key that is quick to make and never leaves this JVM. */
final class SelfSignedContext {
  private SelfSignedContext() {}

  static SSLContext create() throws GeneralSecurityException, IOException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(256);
    KeyPair keys = generator.generateKeyPair();
    char[] password = new char[0];
    // PKCS12 would spend a third of a second on protecting the key.
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setKeyEntry("stub", keys.getPrivate(), password, new Certificate[] {certificate(keys)});
    KeyManagerFactory managers = KeyManagerFactory.getInstance("SunX509");
    managers.init(store, password);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(managers.getKeyManagers(), new TrustManager[0], null);
    return context;
  }

  private static Certificate certificate(KeyPair keys) throws GeneralSecurityException {
    X500Name name = new X500Name("CN=Stampede warm-up");
    Instant now = Instant.now();
    Date until = Date.from(now.plus(Duration.ofHours(1)));
    try {
      return new JcaX509CertificateConverter()
          .getCertificate(
              new JcaX509v1CertificateBuilder(
                      name, BigInteger.ONE, Date.from(now), until, name, keys.getPublic())
                  .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
    } catch (OperatorCreationException e) {
      throw new GeneralSecurityException(e);
    }
  }
}
