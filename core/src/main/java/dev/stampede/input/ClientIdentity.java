package dev.stampede.input;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;

/** A client's certificate, followed by those of its issuers, and the private key that fits it. */
public record ClientIdentity(List<X509Certificate> chain, PrivateKey key) {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

  /**
   * Pairs a chain with a PEM key in the form of PKCS#8, PKCS#1 or SEC1.
   *
   * @throws InputException for the field {@code key} or {@code cert}. It never quotes the key.
   */
  public static ClientIdentity of(List<X509Certificate> chain, String keyPem) {
    Pem.Block block =
        Pem.privateKey(keyPem)
            .orElseThrow(
                () ->
                    refusal(
                        "the key holds no PEM private key. It must be the key's own text, which in"
                            + " a plan is {file: PATH} or ${VARIABLE}."));
    if (block.label().startsWith("ENCRYPTED") || block.body().contains("Proc-Type:")) {
      throw refusal("the key is encrypted. Decrypt it first: openssl pkey -in KEY -out NEW_KEY");
    }
    PublicKey expected = chain.get(0).getPublicKey();
    byte[] pkcs8 =
        switch (block.label()) {
          case "PRIVATE KEY" -> der(block);
          case "RSA PRIVATE KEY", "EC PRIVATE KEY" -> asPkcs8(der(block), expected);
          default ->
              throw refusal(
                  "the key is marked " + block.label() + ". Give one in PKCS#8, PKCS#1 or SEC1.");
        };
    String algorithm = signatureFor(expected);
    try {
      PrivateKey key =
          KeyFactory.getInstance(expected.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      if (signsFor(key, expected, algorithm)) {
        return new ClientIdentity(chain, key);
      }
    } catch (GeneralSecurityException | IllegalArgumentException ofAnotherKind) {
      // A key of another algorithm or curve is a mismatch like any other.
    }
    throw refusal(
        "the key does not belong to the certificate of "
            + chain.get(0).getSubjectX500Principal()
            + ". The client's own certificate must come first in its file.");
  }

  private static String signatureFor(PublicKey key) {
    return switch (key.getAlgorithm()) {
      case "RSA" -> "SHA256withRSA";
      case "EC" -> "SHA256withECDSA";
      case "EdDSA", "Ed25519" -> "EdDSA";
      default ->
          throw InputException.inField(
              "cert", "the certificate is for " + key.getAlgorithm() + ". Use RSA, EC or Ed25519.");
    };
  }

  private static boolean signsFor(PrivateKey key, PublicKey expected, String algorithm)
      throws GeneralSecurityException {
    byte[] message = "stampede".getBytes(US_ASCII);
    Signature signature = Signature.getInstance(algorithm);
    signature.initSign(key);
    signature.update(message);
    byte[] signed = signature.sign();
    signature.initVerify(expected);
    signature.update(message);
    return signature.verify(signed);
  }

  private static byte[] der(Pem.Block block) {
    try {
      return block.bytes();
    } catch (IllegalArgumentException e) {
      throw refusal("the key is damaged: it is not base64.");
    }
  }

  /**
   * PKCS#8 is the bare key under the name of its algorithm and curve (RFC 5208, section 5). That
   * name is also the first part of the certificate's public key.
   */
  private static byte[] asPkcs8(byte[] bareKey, PublicKey of) {
    byte[] publicKey = of.getEncoded();
    int name = publicKey[1] < 0 ? 2 + (publicKey[1] & 0x7f) : 2;
    byte[] algorithm = Arrays.copyOfRange(publicKey, name, name + 2 + (publicKey[name + 1] & 0x7f));
    return element(SEQUENCE, VERSION_ZERO, algorithm, element(OCTET_STRING, bareKey));
  }

  private static byte[] element(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length < 0x80) {
      out.write(length);
    } else {
      int lengthBytes = (BigInteger.valueOf(length).bitLength() + 7) / 8;
      out.write(0x80 | lengthBytes);
      for (int i = lengthBytes - 1; i >= 0; i--) {
        out.write(length >>> (8 * i));
      }
    }
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  private static InputException refusal(String message) {
    return InputException.inField("key", message);
  }

  /** Leaves out the key. */
  @Override
  public String toString() {
    return chain.get(0).getSubjectX500Principal().toString();
  }
}
