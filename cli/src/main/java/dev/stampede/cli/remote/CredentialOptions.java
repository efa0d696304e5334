package dev.stampede.cli.remote;

import dev.stampede.api.internal.remote.ApiClient;
import dev.stampede.api.internal.remote.TokenFile;
import dev.stampede.cli.console.Flags;
import dev.stampede.cluster.Certificates;
import dev.stampede.coordinator.web.Token;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give the API's certificates and token, on both of its sides. */
public final class CredentialOptions {
  private static final String TOKEN_VARIABLE = "STAMPEDE_TOKEN";

  @Option(
      names = "--certs",
      paramLabel = "DIR",
      description = "A directory that stampede certs made. Default: $STAMPEDE_CERTS.")
  private @Nullable Path directory;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "The API's token. Default: $STAMPEDE_TOKEN, or the file token under --certs.")
  private @Nullable Path tokenFile;

  public Optional<Certificates> certificates() {
    return Optional.ofNullable(directory)
        .or(() -> variable("STAMPEDE_CERTS").map(Path::of))
        .map(Certificates::new);
  }

  public Optional<Token> token() {
    return Optional.ofNullable(tokenFile)
        .or(() -> variable("STAMPEDE_TOKEN_FILE").map(Path::of))
        .map(TokenFile::read)
        .or(
            () ->
                variable(TOKEN_VARIABLE)
                    .map(text -> Flags.parse(TOKEN_VARIABLE, text, Token::parse)))
        .or(() -> certificates().flatMap(TokenFile::in));
  }

  /** Whether either flag was given. */
  public boolean given() {
    return directory != null || tokenFile != null;
  }

  /** A client of the coordinator at a URL. It opens no connection yet. */
  public ApiClient client(String url) {
    return new ApiClient(
        url, certificates().map(Certificates::client).orElse(null), token().orElse(null));
  }

  /** An environment variable, unless it is unset or empty. */
  public static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
  }
}
