package dev.stampede.http.plan;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Content;
import dev.stampede.document.Secret;
import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Completes a list's requests from their section, and holds the list to its limits. */
final class RequestResolver {
  private static final int MOST_NAMES = 64;
  private static final int MOST_SERVERS = 64;

  /** Each has histograms of its own, on every event loop. */
  private static final int MOST_SERIES = 256;

  private final @Nullable Url base;
  private final String method;
  private final @Nullable Content body;
  private final HttpSettings settings;
  private final Set<String> names = new HashSet<>();
  private final Set<Url> servers = new HashSet<>();
  private final Set<String> series = new HashSet<>();

  RequestResolver(
      @Nullable Url base, String method, @Nullable Content body, HttpSettings settings) {
    this.base = base;
    this.method = method;
    this.body = body;
    this.settings = settings;
  }

  /**
   * Paths go to the base URL. In a list with no path, the base URL stands in for every server.
   *
   * @param blame gives an error the place of the request at an index
   */
  List<ResolvedRequest> resolve(
      List<RequestSpec> requests, BiFunction<Integer, InputException, InputException> blame) {
    boolean redirected = requests.stream().noneMatch(RequestSpec::relative);
    List<ResolvedRequest> resolved = new ArrayList<>();
    for (RequestSpec request : requests) {
      try {
        resolved.add(admit(complete(request, redirected)));
      } catch (InputException e) {
        throw blame.apply(resolved.size(), e);
      }
    }
    return resolved;
  }

  private ResolvedRequest complete(RequestSpec request, boolean redirected) {
    Url own = request.relative() ? null : Url.parse(request.url());
    Url url =
        own == null
            ? underBase(request.url())
            : redirected && base != null ? underBase(own.target()) : own;
    boolean keepAlive = RequestHeaders.keepsAlive(request.headers(), settings.keepAlive());
    InputException.check(
        keepAlive || settings.pipeline() == 1, "headers", "pipelining needs keep_alive.");
    settings.version().check(settings.pipeline(), keepAlive);
    Map<String, Secret> added = RequestHeaders.without(request.headers(), Set.of("Connection"));
    added.forEach(
        (name, value) -> settings.version().checkHeader("headers." + name, name, value.value()));
    Map<String, Secret> headers = RequestHeaders.without(settings.headers(), added.keySet());
    headers.putAll(added);
    boolean plain = request.method() == null && request.body() == null;
    return new ResolvedRequest(
        request.name(),
        requireNonNullElse(request.weight(), 1.0),
        requireNonNullElse(request.method(), plain || !method.equals("GET") ? method : "POST"),
        url,
        requireNonNullElse(own, url).authority(),
        headers,
        plain ? body : request.body(),
        keepAlive,
        Expect.merge(request.expect(), settings.expect()));
  }

  private Url underBase(String path) {
    if (base == null) {
      throw InputException.inField(
          "url",
          "\"" + path + "\" names no server. Give a base URL, or start this one with http://.");
    }
    String prefix = base.target();
    return new Url(
        base.secure(),
        base.endpoint(),
        (prefix.endsWith("/") ? prefix.substring(0, prefix.length() - 1) : prefix) + path);
  }

  private ResolvedRequest admit(ResolvedRequest request) {
    if (request.name() != null) {
      names.add(request.name());
    }
    servers.add(request.server());
    series.add(request.method() + " " + request.url().endpoint() + " " + request.name());
    InputException.check(
        names.size() <= MOST_NAMES,
        "name",
        "a list has at most 64 different names. Give requests that are alike the same name.");
    InputException.check(
        servers.size() <= MOST_SERVERS,
        "url",
        "a list goes to at most 64 servers. Give a base URL to send all of it to one.");
    InputException.check(
        series.size() <= MOST_SERIES,
        "url",
        "a list has at most 256 different combinations of method, name and server.");
    return request;
  }
}
