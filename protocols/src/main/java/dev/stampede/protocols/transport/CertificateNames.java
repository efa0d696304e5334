package dev.stampede.protocols.transport;

import static java.util.Objects.requireNonNullElse;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;

/** Compares a host name with a certificate's names, by RFC 6125, section 6.4. */
final class CertificateNames {
  private static final Integer DNS_NAME = 2;

  private CertificateNames() {}

  /** Refuses a certificate that is not for this host. It does not ask who issued it. */
  static void check(X509Certificate certificate, String host) throws CertificateException {
    List<String> names =
        requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of()).stream()
            .filter(entry -> DNS_NAME.equals(entry.get(0)))
            .map(entry -> String.valueOf(entry.get(1)))
            .toList();
    if ((names.isEmpty() ? commonName(certificate) : names)
        .stream().noneMatch(name -> matches(name, host))) {
      throw new CertificateException("the certificate has no name that matches " + host);
    }
  }

  /** A wildcard stands for one whole label, the first, above a domain of at least two. */
  static boolean matches(String name, String host) {
    int dot = host.indexOf('.');
    return name.equalsIgnoreCase(host)
        || (dot > 0
            && dot < host.lastIndexOf('.')
            && name.equalsIgnoreCase("*" + host.substring(dot)));
  }

  /** The subject's most specific common name, if it has one. */
  private static List<String> commonName(X509Certificate certificate) throws CertificateException {
    try {
      return new LdapName(certificate.getSubjectX500Principal().getName())
          .getRdns().stream()
              .filter(part -> part.getType().equalsIgnoreCase("CN"))
              .map(part -> String.valueOf(part.getValue()))
              .reduce((general, specific) -> specific)
              .stream()
              .toList();
    } catch (InvalidNameException e) {
      throw new CertificateException("the certificate's subject is malformed");
    }
  }
}
