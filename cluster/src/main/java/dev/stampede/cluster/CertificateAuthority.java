package dev.stampede.cluster;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A new CA. Its key lives only in this object, so nothing can be signed once that is gone. */
public final class CertificateAuthority {
  /** Certificates start this early, for machines whose clocks are behind. */
  private static final Duration SKEW = Duration.ofDays(1);

  /** A certificate and its key, in PEM. */
  public record Issued(String certificate, String key) {}

  private final SecureRandom random = new SecureRandom();
  private final X500Name name =
      new X500Name("CN=Stampede CA " + Long.toHexString(random.nextLong()));
  private final Instant from;
  private final Instant until;
  private final KeyPair keys;

  public CertificateAuthority(Instant now, Duration validity) throws GeneralSecurityException {
    this.from = now.minus(SKEW);
    this.until = now.plus(validity);
    this.keys = newKeys();
  }

  /** The CA's own certificate, in PEM. */
  public String certificate() throws GeneralSecurityException, IOException {
    return sign(
        builder(name, keys.getPublic())
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign)));
  }

  /** A member's certificate, which serves for these hosts and also as a client's. */
  public Issued issue(String role, List<String> hosts)
      throws GeneralSecurityException, IOException {
    KeyPair own = newKeys();
    X509v3CertificateBuilder certificate =
        builder(new X500Name("CN=Stampede " + role), own.getPublic())
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
            .addExtension(
                Extension.extendedKeyUsage,
                false,
                new ExtendedKeyUsage(
                    new KeyPurposeId[] {
                      KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth
                    }));
    if (!hosts.isEmpty()) {
      certificate.addExtension(
          Extension.subjectAlternativeName,
          false,
          new GeneralNames(
              hosts.stream().map(CertificateAuthority::name).toArray(GeneralName[]::new)));
    }
    return new Issued(sign(certificate), pem("PRIVATE KEY", own.getPrivate().getEncoded()));
  }

  private X509v3CertificateBuilder builder(X500Name subject, PublicKey key)
      throws GeneralSecurityException, IOException {
    JcaX509ExtensionUtils identifiers = new JcaX509ExtensionUtils();
    return new JcaX509v3CertificateBuilder(
            name, new BigInteger(127, random), Date.from(from), Date.from(until), subject, key)
        .addExtension(
            Extension.subjectKeyIdentifier, false, identifiers.createSubjectKeyIdentifier(key))
        .addExtension(
            Extension.authorityKeyIdentifier,
            false,
            identifiers.createAuthorityKeyIdentifier(keys.getPublic()));
  }

  private String sign(X509v3CertificateBuilder certificate)
      throws GeneralSecurityException, IOException {
    try {
      return pem(
          "CERTIFICATE",
          certificate
              .build(new JcaContentSignerBuilder("SHA256withRSA").build(keys.getPrivate()))
              .getEncoded());
    } catch (OperatorCreationException e) {
      throw new GeneralSecurityException(e);
    }
  }

  private static GeneralName name(String host) {
    boolean numeric = NetUtil.isValidIpV4Address(host) || NetUtil.isValidIpV6Address(host);
    return new GeneralName(numeric ? GeneralName.iPAddress : GeneralName.dNSName, host);
  }

  private static KeyPair newKeys() throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(2_048);
    return generator.generateKeyPair();
  }

  private static String pem(String label, byte[] bytes) {
    return "-----BEGIN "
        + label
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes)
        + "\n-----END "
        + label
        + "-----\n";
  }
}
