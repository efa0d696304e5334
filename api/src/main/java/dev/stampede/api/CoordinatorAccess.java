package dev.stampede.api;

import static java.util.Objects.requireNonNull;

import dev.stampede.api.internal.remote.ApiClient;
import dev.stampede.api.internal.remote.RemoteCluster;
import dev.stampede.api.internal.remote.TokenFile;
import dev.stampede.api.internal.run.PlanRunner;
import dev.stampede.cluster.Certificates;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.web.Token;
import dev.stampede.input.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Says how to reach a standing cluster, for {@link LoadGenerator#onCoordinator}. No environment
 * variable is read. Methods change this object and return it.
 */
public final class CoordinatorAccess {
  private final String url;
  private @Nullable String token;
  private @Nullable Path certificates;
  private @Nullable Integer nodes;
  private @Nullable Duration patience;

  private CoordinatorAccess(String url) {
    this.url = requireNonNull(url);
  }

  /** The coordinator whose API is at this URL, such as {@code https://127.0.0.1:7701}. */
  public static CoordinatorAccess at(String url) {
    return new CoordinatorAccess(url);
  }

  /** Sends this token. The default is the one in the certificates' directory, if any. */
  public CoordinatorAccess token(String token) {
    this.token = requireNonNull(token);
    return this;
  }

  /** Speaks TLS, and trusts the CA in a client directory that {@code stampede certs} made. */
  public CoordinatorAccess certificates(Path directory) {
    this.certificates = requireNonNull(directory);
    return this;
  }

  /** Waits for this many nodes, and runs on those. The default is all that are there. */
  public CoordinatorAccess nodes(int count) {
    this.nodes = count;
    return this;
  }

  /**
   * Waits this long for the coordinator to be up, and for its nodes. The default is 2 minutes, for
   * the nodes only.
   */
  public CoordinatorAccess waitUpTo(Duration patience) {
    this.patience = requireNonNull(patience);
    return this;
  }

  @Nullable Integer nodeCount() {
    return nodes;
  }

  PlanRunner open(Consumer<String> notices) {
    if (nodes != null) {
      InputException.checkRange("nodes", nodes, 1, RunOptions.MOST_NODES);
    }
    Optional<Certificates> trusted = Optional.ofNullable(certificates).map(Certificates::new);
    Optional<Token> key =
        Optional.ofNullable(token).map(Token::parse).or(() -> trusted.flatMap(TokenFile::in));
    return new RemoteCluster(
        new ApiClient(url, trusted.map(Certificates::client).orElse(null), key.orElse(null)),
        nodes,
        patience,
        notices);
  }
}
