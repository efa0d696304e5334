package dev.stampede.transport;

import static java.util.Objects.requireNonNullElse;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.X509TrustManager;

/** Trusts a well-issued certificate only if it names a host, by RFC 6125, section 6.4. */
final class CertificateNames implements X509TrustManager {
  private static final Integer DNS_NAME = 2;

  private final X509TrustManager issuers;
  private final String host;

  CertificateNames(X509TrustManager issuers, String host) {
    this.issuers = issuers;
    this.host = host;
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return issuers.getAcceptedIssuers();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw new CertificateException("only a server's certificate can name a host");
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    issuers.checkServerTrusted(chain, type);
    X509Certificate certificate = chain[0];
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
