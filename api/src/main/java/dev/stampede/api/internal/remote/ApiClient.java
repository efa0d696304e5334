package dev.stampede.api.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.stampede.api.internal.run.ApiUnreachableException;
import dev.stampede.cluster.TraceCache;
import dev.stampede.coordinator.RunOptions;
import dev.stampede.coordinator.api.ClusterStatus;
import dev.stampede.coordinator.api.Progress;
import dev.stampede.coordinator.api.RateOrder;
import dev.stampede.coordinator.api.RunCodec;
import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.coordinator.api.StoredFile;
import dev.stampede.coordinator.web.Token;
import dev.stampede.document.YamlWriter;
import dev.stampede.input.InputException;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.plan.ShellCommand;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * The control API, a method for each route. A request that the coordinator refuses is an {@link
 * InputException}, and one that it does not answer is {@link ApiUnreachableException}. Any thread
 * may call it.
 */
public final class ApiClient {
  public static final int USUAL_PORT = 7701;

  private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(10);
  private static final Duration ANSWER_PATIENCE = Duration.ofSeconds(20);
  private static final Duration TRANSFER_PATIENCE = Duration.ofHours(1);
  private static final Pattern URL = Pattern.compile("(?i)(?:(https?)://)?([^/@?#]+)/?");

  private final String base;
  private final @Nullable Token token;
  private final ClosableHttpClient http;

  /** With no scheme in the URL, it speaks TLS if it is given a CA to trust. */
  public ApiClient(String url, @Nullable SSLContext tls, @Nullable Token token) {
    try {
      this.base = base(url, tls != null);
    } catch (InputException e) {
      throw e.about(url).at("--coordinator");
    }
    this.token = token;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(CONNECT_PATIENCE);
    this.http = new ClosableHttpClient(tls == null ? builder : builder.sslContext(tls));
  }

  /** Ends its threads. A process that is about to exit need not call it. */
  public void close() {
    http.close();
  }

  public String url() {
    return base;
  }

  public ClusterStatus cluster() {
    return call(request("cluster"), ClusterStatus.class);
  }

  public List<RunStatus> runs(int limit) {
    return List.of(call(request("runs?limit=" + limit), RunStatus[].class));
  }

  public RunStatus status(String id) {
    return call(request(run(id)), RunStatus.class);
  }

  public RunStatus submit(String id, Plan plan, RunOptions options) {
    for (CounterSource source : plan.targetCounters()) {
      if (source.address().runsCommand()) {
        throw new InputException(ShellCommand.ONLY_HERE).at("target_counters." + source.name());
      }
    }
    String query =
        "?wait="
            + encode(Durations.format(options.patience()))
            + "&pause="
            + encode(Durations.format(options.pause()))
            + (options.nodes() == null ? "" : "&nodes=" + options.nodes());
    return call(
        request(run(id) + query)
            .timeout(ANSWER_PATIENCE.multipliedBy(6))
            .header("Content-Type", "application/yaml")
            .PUT(HttpRequest.BodyPublishers.ofString(YamlWriter.withSecrets(plan))),
        RunStatus.class);
  }

  /** How much of a trace file the coordinator has. */
  TraceCache.Holding trace(String sha256) {
    return call(request("traces/" + sha256), TraceCache.Holding.class);
  }

  /** Sends a piece of a trace file of this size. */
  TraceCache.Holding addToTrace(String sha256, long size, long offset, byte[] piece) {
    return call(
        request("traces/" + sha256 + "?size=" + size + "&offset=" + offset)
            .timeout(ANSWER_PATIENCE.multipliedBy(6))
            .header("Content-Type", "application/octet-stream")
            .PUT(HttpRequest.BodyPublishers.ofByteArray(piece)),
        TraceCache.Holding.class);
  }

  /** Waits a moment for the intervals from this one on. */
  public Progress progress(String id, int from) {
    return call(request(run(id) + "/progress?from=" + from), Progress.class);
  }

  public RunStatus stop(String id) {
    return call(
        request(run(id) + "/stop").POST(HttpRequest.BodyPublishers.noBody()), RunStatus.class);
  }

  public RunStatus changeRate(String id, RateOrder order) {
    return call(
        request(run(id) + "/rate")
            .PUT(HttpRequest.BodyPublishers.ofString(YamlWriter.write(order))),
        RunStatus.class);
  }

  public List<StoredFile> files(String id) {
    return List.of(call(request(run(id) + "/files"), StoredFile[].class));
  }

  /** Writes one of a run's files to a path. */
  public void download(String id, String name, Path to) throws IOException {
    Files.write(to, new byte[0]);
    HttpResponse<Path> response =
        send(
            request(run(id) + "/files/" + encode(name)),
            HttpResponse.BodyHandlers.ofFile(to),
            TRANSFER_PATIENCE);
    if (response.statusCode() != 200) {
      byte[] body = Files.readAllBytes(to);
      Files.delete(to);
      throw refusal(response.statusCode(), body);
    }
  }

  /** For an answer that cannot be read. */
  InputException foreign() {
    return new InputException(
            base + " does not answer as a coordinator of this version of Stampede does.")
        .at("--coordinator");
  }

  private HttpRequest.Builder request(String path) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + "/v1/" + path)).timeout(ANSWER_PATIENCE);
    return token == null ? request : request.header("Authorization", "Bearer " + token.reveal());
  }

  private <T> T call(HttpRequest.Builder request, Class<T> type) {
    HttpResponse<byte[]> response =
        send(request, HttpResponse.BodyHandlers.ofByteArray(), ANSWER_PATIENCE.multipliedBy(9));
    if (response.statusCode() / 100 != 2) {
      throw refusal(response.statusCode(), response.body());
    }
    try {
      return Optional.ofNullable(RunCodec.MAPPER.readValue(response.body(), type))
          .orElseThrow(this::foreign);
    } catch (IOException e) {
      throw foreign();
    }
  }

  /**
   * A request's own timeout ends with the head of the answer, and this patience covers the rest.
   */
  private <T> HttpResponse<T> send(
      HttpRequest.Builder request, HttpResponse.BodyHandler<T> body, Duration patience) {
    try {
      return http.client()
          .sendAsync(request.build(), body)
          .orTimeout(patience.toSeconds(), TimeUnit.SECONDS)
          .join();
    } catch (CompletionException e) {
      String reason = "";
      for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
        if (cause instanceof CertificateException) {
          throw new InputException(
                  "the certificate at "
                      + base
                      + " is not trusted. Give --certs the client directory of its CA; the certificate must be in date and list this name (stampede certs --host).")
              .at("--coordinator");
        }
        reason = describe(cause).orElse(reason);
      }
      throw new ApiUnreachableException(
          "Cannot reach the coordinator at " + base + ": " + reason + ".");
    }
  }

  private Optional<String> describe(Throwable cause) {
    if (cause instanceof UnresolvedAddressException) {
      return Optional.of("the name does not resolve");
    } else if (cause instanceof HttpTimeoutException || cause instanceof TimeoutException) {
      return Optional.of("it did not answer in time");
    } else if (cause instanceof ConnectException) {
      return Optional.of("no connection could be made");
    } else if (cause instanceof SSLException) {
      return Optional.of("the TLS handshake failed. If it runs without --certs, use http://");
    } else if (cause instanceof EOFException) {
      return Optional.of(
          "it closed the connection"
              + (base.startsWith("https") ? "" : ". If it runs with --certs, use https://"));
    }
    return Optional.ofNullable(cause.getMessage());
  }

  private RuntimeException refusal(int status, byte[] body) {
    String message;
    try {
      message = RunCodec.MAPPER.readTree(body).path("error").asText("");
    } catch (IOException e) {
      message = "";
    }
    if (status >= 500) {
      return new ApiUnreachableException(
          "The coordinator at "
              + base
              + " failed: "
              + (message.isEmpty() ? "status " + status + "." : message));
    } else if (message.isEmpty()) {
      return foreign();
    }
    return new InputException(
            message
                + (status == 401 ? " Give it with --certs, --token-file or STAMPEDE_TOKEN." : ""))
        .at(base);
  }

  private static String base(String url, boolean tls) {
    Matcher parts = URL.matcher(url.strip());
    if (!parts.matches()) {
      throw new InputException(
          "write the coordinator's API as https://HOST:PORT, with no path or user.");
    }
    String scheme =
        requireNonNullElse(parts.group(1), tls ? "https" : "http").toLowerCase(Locale.ROOT);
    String base = scheme + "://" + Endpoint.parse(parts.group(2), USUAL_PORT);
    try {
      return new URI(base).parseServerAuthority().toString();
    } catch (URISyntaxException e) {
      throw new InputException("\"" + parts.group(2) + "\" cannot be the host of a URL.");
    }
  }

  private static String run(String id) {
    return "runs/" + RunStatus.checkId(id);
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
