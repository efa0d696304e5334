package dev.stampede.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.document.Secret;
import dev.stampede.input.ClientIdentity;
import dev.stampede.input.InputException;
import dev.stampede.input.Pem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a target's certificate is checked, and how the client shakes hands.
 *
 * @param ca PEM certificates to trust in place of the system's
 * @param verify false accepts any certificate
 * @param serverName the name to send in SNI and to expect, in place of the target's host
 * @param cert the client's certificate and then its issuers'. A key among them is moved to {@code
 *     key}, so that it is not saved.
 * @param key the client's private key, as PEM
 * @param resume whether a new connection offers an earlier one's session
 */
public record Tls(
    @Nullable Content ca,
    @Default("true") boolean verify,
    @Nullable String serverName,
    @Nullable Content cert,
    @Nullable Secret key,
    @Default("true") boolean resume,
    @Default("auto") Engine engine) {
  /** The system's trust store and the target's own name. */
  public static final Tls DEFAULT = new Tls(null, true, null);

  /** The code that does the encrypting. */
  public enum Engine {
    /** BoringSSL where it loads, and otherwise the JDK's. */
    AUTO,
    BORINGSSL,
    JDK
  }

  public Tls {
    InputException.check(
        verify || ca == null, "ca", "a CA is of no use when certificates are not verified.");
    if (ca != null) {
      ca = certificatesOnly(clean(ca, "ca", "the CA"), "ca", "the CA");
    }
    InputException.check(
        serverName == null || serverName.matches("[\\w.-]{1,253}"),
        "server_name",
        "server_name must be a host name.");
    InputException.check(
        cert != null || key == null, "key", "a key needs its certificate: add --tls-cert or cert.");
    if (cert != null) {
      Content file = clean(cert, "cert", "the client certificate");
      cert = certificatesOnly(file, "cert", "the client certificate");
      key = key != null ? key : keyIn(file);
      if (!key.isPlaceholder()) {
        ClientIdentity.of(Pem.certificates(cert.bytes()), key.value());
      }
    }
  }

  /** With no client certificate. */
  public Tls(@Nullable Content ca, boolean verify, @Nullable String serverName) {
    this(ca, verify, serverName, null, null, true, Engine.AUTO);
  }

  /** What the client shows to a server that asks. */
  public Optional<ClientIdentity> identity() {
    return cert == null || key == null
        ? Optional.empty()
        : Optional.of(ClientIdentity.of(Pem.certificates(cert.bytes()), key.value()));
  }

  private static Content clean(Content pem, String field, String name) {
    try {
      return new Content(Pem.clean(pem.bytes(), name));
    } catch (InputException e) {
      throw InputException.inField(field, e.getMessage());
    }
  }

  private static Content certificatesOnly(Content pem, String field, String name) {
    byte[] certificates = Pem.withoutKeys(pem.bytes());
    InputException.check(
        !Pem.certificates(certificates).isEmpty(), field, name + " holds no PEM certificate.");
    return new Content(certificates);
  }

  private static Secret keyIn(Content file) {
    return Pem.privateKey(new String(file.bytes(), UTF_8))
        .map(block -> Secret.of("key", block.text()))
        .orElseThrow(
            () ->
                InputException.inField(
                    "cert", "a client certificate needs its key: add --tls-key or key."));
  }
}
