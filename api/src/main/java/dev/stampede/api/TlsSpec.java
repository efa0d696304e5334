package dev.stampede.api;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * TLS settings for {@link WorkloadSpec#tls}. A new one verifies the target's name against the
 * system's roots. Methods change this object and return it. Files are read when the plan is built.
 */
public final class TlsSpec {
  final Map<String, Object> values = new LinkedHashMap<>();

  /** The defaults. */
  public TlsSpec() {}

  /** Trusts the PEM certificates in this file, in place of the system's. */
  public TlsSpec trust(Path ca) {
    return with("ca", file(ca));
  }

  /** With false, accepts any certificate. */
  public TlsSpec verify(boolean verify) {
    return with("verify", verify);
  }

  /** Sets the name to send in SNI and to expect in the certificate. */
  public TlsSpec serverName(String name) {
    return with("server_name", name);
  }

  /** Shows a client certificate. Both files are PEM, and the key is never saved. */
  public TlsSpec clientCertificate(Path certificate, Path key) {
    return with("cert", file(certificate)).with("key", file(key));
  }

  /** With false, makes every handshake a full one. */
  public TlsSpec resume(boolean resume) {
    return with("resume", resume);
  }

  private TlsSpec with(String field, Object value) {
    values.put(field, value);
    return this;
  }

  private static Map<String, String> file(Path path) {
    return Map.of("file", path.toAbsolutePath().toString());
  }
}
