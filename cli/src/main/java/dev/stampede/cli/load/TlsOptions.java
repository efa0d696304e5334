package dev.stampede.cli.load;

import dev.stampede.document.Content;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Secret;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that fill a {@code tls} section. */
public final class TlsOptions {
  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Trust these PEM certificates in place of the system's.")
  private @Nullable Path ca;

  @Option(
      names = "--tls-server-name",
      paramLabel = "NAME",
      description = "The name to send in SNI and to expect in the certificate.")
  private @Nullable String serverName;

  @Option(names = "--tls-no-verify", description = "Accept any certificate.")
  private boolean noVerify;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Show this PEM client certificate, and any issuers' after it.")
  private @Nullable Path cert;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Its PEM private key, which is never saved. Default: the key in --tls-cert.")
  private @Nullable Path key;

  @Option(
      names = "--tls-resume",
      paramLabel = "CHOICE",
      description = "Whether a new connection offers an earlier session: on (the default) or off.")
  private @Nullable String resume;

  @Option(
      names = "--tls-engine",
      paramLabel = "NAME",
      description = "boringssl, jdk, or auto for the first of them that loads. Default: auto.")
  private @Nullable String engine;

  /** Fills the section at this path, which stays absent when no flag was given. */
  public void fill(PlanBuilder builder, String path) {
    builder
        .set(path + ".ca", ca == null ? null : Content.ofFile(ca), "--tls-ca")
        .set(path + ".server_name", serverName, "--tls-server-name")
        .set(path + ".verify", noVerify ? false : null, "--tls-no-verify")
        .set(path + ".cert", cert == null ? null : Content.ofFile(cert), "--tls-cert")
        .set(path + ".key", key == null ? null : Secret.ofFile("key", key), "--tls-key")
        .set(path + ".resume", resume, "--tls-resume")
        .set(path + ".engine", engine, "--tls-engine");
  }
}
