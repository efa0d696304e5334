package dev.stampede.plan;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.input.Pem;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import org.jspecify.annotations.Nullable;

/**
 * How a target's certificate is checked.
 *
 * @param ca PEM certificates to trust in place of the system's
 * @param verify false accepts any certificate
 * @param serverName the name to send in SNI and to expect, in place of the target's host
 */
public record Tls(
    @Nullable Content ca, @Default("true") boolean verify, @Nullable String serverName) {
  /** The system's trust store and the target's own name. */
  public static final Tls DEFAULT = new Tls(null, true, null);

  public Tls {
    InputException.check(
        verify || ca == null, "ca", "a CA is of no use when certificates are not verified.");
    if (ca != null) {
      ca = clean(ca);
    }
    InputException.check(
        ca == null || holdsCertificates(ca), "ca", "the CA holds no PEM certificate.");
    InputException.check(
        serverName == null || serverName.matches("[\\w.-]{1,253}"),
        "server_name",
        "server_name must be a host name.");
  }

  private static Content clean(Content pem) {
    try {
      return new Content(Pem.clean(pem.bytes(), "the CA"));
    } catch (InputException e) {
      throw InputException.inField("ca", e.getMessage());
    }
  }

  private static boolean holdsCertificates(Content pem) {
    try {
      return !CertificateFactory.getInstance("X.509")
          .generateCertificates(new ByteArrayInputStream(pem.bytes()))
          .isEmpty();
    } catch (CertificateException e) {
      return false;
    }
  }
}
