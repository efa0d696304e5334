package dev.stampede.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.pki.pem.DERPrivateKeyLoader;
import akka.pki.pem.PEMDecoder;
import dev.stampede.input.InputException;
import dev.stampede.input.Pem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/**
 * A directory of PEM files, named as in a Kubernetes TLS Secret. Every method throws an {@link
 * InputException} that names the file at fault.
 */
public record Certificates(Path directory) {
  public static final String AUTHORITY = "ca.crt";
  public static final String CERTIFICATE = "tls.crt";
  public static final String KEY = "tls.key";

  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z ]{1,40})-----([^-]*)-----END \\1-----");

  /** For a coordinator or a node: shows its own certificate, and trusts the CA alone. */
  public SSLContext member() {
    X509Certificate[] chain = certificates(CERTIFICATE);
    PrivateKey key = key();
    try {
      checkPair(chain[0], key);
      X509TrustManager trust = trust();
      checkIssued(chain, trust);
      KeyStore store = emptyStore();
      store.setKeyEntry("member", key, new char[0], chain);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, new char[0]);
      return context(keys.getKeyManagers(), trust);
    } catch (GeneralSecurityException | IOException e) {
      throw unusable(e);
    }
  }

  /** For a client of the API: trusts the CA alone. */
  public SSLContext client() {
    try {
      return context(new KeyManager[0], trust());
    } catch (GeneralSecurityException | IOException e) {
      throw unusable(e);
    }
  }

  private static SSLContext context(KeyManager[] keys, TrustManager trust)
      throws GeneralSecurityException {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys, new TrustManager[] {trust}, null);
    return context;
  }

  private X509TrustManager trust() throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (X509Certificate authority : certificates(AUTHORITY)) {
      store.setCertificateEntry("ca" + store.size(), authority);
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(store);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }

  private void checkPair(X509Certificate certificate, PrivateKey key)
      throws GeneralSecurityException {
    if (key.getAlgorithm().equals(certificate.getPublicKey().getAlgorithm())) {
      Signature signature =
          Signature.getInstance(
              key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      if (signature.verify(signed)) {
        return;
      }
    }
    throw refusal(KEY, "this is not the key of " + CERTIFICATE + ".");
  }

  private void checkIssued(X509Certificate[] chain, X509TrustManager trust) {
    Instant from = chain[0].getNotBefore().toInstant();
    Instant until = chain[0].getNotAfter().toInstant();
    if (Instant.now().isBefore(from) || Instant.now().isAfter(until)) {
      throw refusal(
          CERTIFICATE, "the certificate is valid only from " + from + " until " + until + ".");
    }
    try {
      trust.checkClientTrusted(chain, "RSA");
      trust.checkServerTrusted(chain, "ECDHE_RSA");
    } catch (CertificateException e) {
      throw refusal(
          CERTIFICATE,
          "the CA in "
              + AUTHORITY
              + " did not issue this certificate for both server and client use.");
    }
  }

  private X509Certificate[] certificates(String file) {
    List<X509Certificate> found = new ArrayList<>();
    try {
      for (Matcher block = blocks(file); block.find(); ) {
        if (block.group(1).equals("CERTIFICATE")) {
          found.add(
              (X509Certificate)
                  CertificateFactory.getInstance("X.509")
                      .generateCertificate(new ByteArrayInputStream(bytes(block))));
        }
      }
    } catch (CertificateException | IllegalArgumentException e) {
      throw refusal(file, "a certificate in it is damaged.");
    }
    if (found.isEmpty()) {
      throw refusal(file, "it holds no PEM certificate.");
    }
    return found.toArray(X509Certificate[]::new);
  }

  private PrivateKey key() {
    for (Matcher block = blocks(KEY); block.find(); ) {
      if (block.group(1).equals("RSA PRIVATE KEY")) {
        try {
          return DERPrivateKeyLoader.load(new PEMDecoder.DERData(block.group(1), bytes(block)));
        } catch (RuntimeException damaged) {
          break;
        }
      }
      for (String algorithm : List.of("RSA", "EC")) {
        try {
          return KeyFactory.getInstance(algorithm)
              .generatePrivate(new PKCS8EncodedKeySpec(bytes(block)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
          // It may be of the other kind, or in a later block.
        }
      }
    }
    throw refusal(
        KEY, "it must hold a PEM key with no password: RSA in PKCS#1 or PKCS#8, or EC in PKCS#8.");
  }

  private Matcher blocks(String file) {
    if (!Files.exists(directory.resolve(file))
        && Files.exists(directory.resolve("client").resolve(AUTHORITY))) {
      throw new InputException(
              "this holds every role's certificates. Name the one for this command: coordinator, node or client.")
          .at(directory.toString());
    }
    return BLOCK.matcher(new String(Pem.read(directory.resolve(file)), UTF_8));
  }

  private static byte[] bytes(Matcher block) {
    return Base64.getMimeDecoder().decode(block.group(2));
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    // The store never leaves memory, and PKCS12 would spend a second encrypting it.
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private InputException refusal(String file, String message) {
    return new InputException(message).at(directory.resolve(file).toString());
  }

  private InputException unusable(Exception cause) {
    return new InputException("TLS cannot be set up: " + cause.getMessage() + ".")
        .at(directory.toString());
  }
}
