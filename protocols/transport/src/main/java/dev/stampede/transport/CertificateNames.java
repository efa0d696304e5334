package dev.stampede.transport;

import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.X509TrustManager;

/** Trusts a well-issued certificate only if it names a host, by RFC 6125, section 6.4. */
final class CertificateNames implements X509TrustManager {
  private static final Integer DNS_NAME = 2;

  private static final Integer IP_ADDRESS = 7;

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
    if (!names(certificate)) {
      throw new CertificateException("the certificate has no name that matches " + host);
    }
  }

  private boolean names(X509Certificate certificate) throws CertificateException {
    byte[] address = NetUtil.createByteArrayFromIpAddressString(host);
    if (address != null) {
      return alternativeNames(certificate, IP_ADDRESS).stream()
          .map(NetUtil::createByteArrayFromIpAddressString)
          .anyMatch(named -> Arrays.equals(named, address));
    }
    List<String> names = alternativeNames(certificate, DNS_NAME);
    return (names.isEmpty() ? commonName(certificate) : names)
        .stream().anyMatch(name -> matches(name, host));
  }

  private static List<String> alternativeNames(X509Certificate certificate, Integer kind)
      throws CertificateException {
    return requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of()).stream()
        .filter(entry -> kind.equals(entry.get(0)))
        .map(entry -> String.valueOf(entry.get(1)))
        .toList();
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
