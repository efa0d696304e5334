package dev.stampede.testing;

import java.nio.file.Path;
import java.util.stream.Stream;

/** A certificate that is its own authority, and its key, as PEM files. */
public record SelfSigned(Path certificate, Path key) {
  /** A kind of key that is quick to make. */
  public static final String P256 = "ec -pkeyopt ec_paramgen_curve:P-256";

  /** Makes one with openssl, for a host name or an IPv4 address. */
  public static SelfSigned of(Path directory, String host) {
    return of(directory, host, "rsa:2048");
  }

  /** The same with a kind of key, as openssl's {@code -newkey} takes it. */
  public static SelfSigned of(Path directory, String host, String kind) {
    String name = (host.matches("[\\d.]+") ? "IP:" : "DNS:") + host;
    openssl(
        directory,
        "req -x509 -newkey %1$s -nodes -keyout %2$s.key -out %2$s.crt -subj /CN=%2$s -addext subjectAltName=%3$s"
            .formatted(kind, host, name));
    return new SelfSigned(directory.resolve(host + ".crt"), directory.resolve(host + ".key"));
  }

  /** Writes the key anew with {@code openssl pkey} and these options, and gives the new file. */
  public Path keyAs(String options) {
    Path converted = key.resolveSibling(key.getFileName() + options.replaceAll("\\W", ""));
    openssl(
        key.toAbsolutePath().resolveSibling(""),
        "pkey -in %s -out %s %s".formatted(key.getFileName(), converted.getFileName(), options));
    return converted;
  }

  /** The directives that make nginx show it. */
  public String forNginx() {
    return "ssl_certificate %s; ssl_certificate_key %s;".formatted(certificate, key);
  }

  private static void openssl(Path directory, String arguments) {
    Object[] command =
        Stream.concat(Stream.of(Installed.program("openssl")), Stream.of(arguments.split(" ")))
            .toArray();
    try (Spawned openssl = Spawned.program(directory, command)) {
      openssl.awaitSuccess();
    }
  }
}
