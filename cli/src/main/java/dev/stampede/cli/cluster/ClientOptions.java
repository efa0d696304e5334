package dev.stampede.cli.cluster;

import dev.stampede.api.internal.remote.ApiClient;
import dev.stampede.cli.remote.CredentialOptions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that look after a standing cluster's runs. */
final class ClientOptions {
  @Option(
      names = "--coordinator",
      paramLabel = "URL",
      description = "The coordinator's API. Default: $STAMPEDE_COORDINATOR, or 127.0.0.1:7701.")
  private @Nullable String url;

  @Mixin private CredentialOptions credentials = new CredentialOptions();

  ApiClient client() {
    return credentials.client(
        Optional.ofNullable(url)
            .or(() -> CredentialOptions.variable("STAMPEDE_COORDINATOR"))
            .orElse("127.0.0.1"));
  }
}
