package dev.stampede.cli.load;

import dev.stampede.document.Content;
import dev.stampede.document.PlanBuilder;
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

  /** Fills the section at this path, which stays absent when no flag was given. */
  public void fill(PlanBuilder builder, String path) {
    builder
        .set(path + ".ca", ca == null ? null : Content.ofFile(ca), "--tls-ca")
        .set(path + ".server_name", serverName, "--tls-server-name")
        .set(path + ".verify", noVerify ? false : null, "--tls-no-verify");
  }
}
