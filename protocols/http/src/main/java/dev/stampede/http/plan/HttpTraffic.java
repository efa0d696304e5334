package dev.stampede.http.plan;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Content;
import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Named;
import dev.stampede.document.Secret;
import dev.stampede.input.InputException;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Tally;
import dev.stampede.text.NumberText;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request over and over, or a list of them.
 *
 * @param url with a list, the base URL, which may be left out
 * @param requestFile always null once this is built: the file's requests are then in {@code
 *     requests}, so that the plan travels and is saved without it
 * @param order null when there is no list
 * @param fileNotes what was left out of the file, or changed
 */
@Named("http")
public record HttpTraffic(
    @Nullable Url url,
    @Default("GET") String method,
    @Nullable Content body,
    @Inline HttpSettings settings,
    @Nullable RequestFile requestFile,
    @Nullable RequestOrder order,
    List<String> fileNotes,
    List<RequestSpec> requests)
    implements Traffic {

  /** The operation of the requests that a cache answered, beside that of their method. */
  public static final String HIT = "hit";

  /** The operation of the requests that a cache passed on, beside that of their method. */
  public static final String MISS = "miss";

  public HttpTraffic {
    method = RequestSpec.checkMethod(method);
    BiFunction<Integer, InputException, InputException> blame = HttpTraffic::blameItem;
    if (requestFile != null) {
      InputException.check(
          requests.isEmpty(), "request_file", "give either requests or a request_file, not both.");
      requests = requestFile.requestsUnder(settings.headers());
      fileNotes = requestFile.notes();
      blame = requestFile::blame;
      requestFile = null;
    }
    requests = List.copyOf(requests);
    fileNotes = List.copyOf(fileNotes);
    checkUrl(url, requests);
    order = checkOrder(order, requests);
    InputException.check(
        requests.isEmpty()
            || (method.equals("GET") && body == null)
            || requests.stream().anyMatch(each -> each.method() == null && each.body() == null),
        body != null ? "body" : "method",
        "this would not be sent, since every request of the list has a method or body of its own.");
    checkUse(settings, resolve(url, method, body, settings, requests, blame));
  }

  /** Its requests as they are sent: the list, or the one. */
  public List<ResolvedRequest> resolved() {
    return resolve(url, method, body, settings, requests, HttpTraffic::blameItem);
  }

  /** The URL of the root of each server that it sends to. */
  public List<Url> servers() {
    return resolved().stream().map(ResolvedRequest::server).distinct().toList();
  }

  @Override
  public boolean dealtInTurn() {
    return order == RequestOrder.SEQUENTIAL
        || resolved().stream()
            .flatMap(
                each ->
                    Stream.concat(
                        Stream.of(each.url().target()),
                        each.headers().values().stream().map(Secret::value)))
            .anyMatch(text -> Template.of(text).counts());
  }

  @Override
  public List<String> operations() {
    return Stream.concat(resolved().stream().map(ResolvedRequest::operation), Stream.of(HIT, MISS))
        .distinct()
        .toList();
  }

  @Override
  public List<String> requestNames() {
    return requests.stream().flatMap(each -> Stream.ofNullable(each.name())).distinct().toList();
  }

  @Override
  public List<String> targets() {
    return servers().stream().map(server -> server.endpoint().toString()).distinct().toList();
  }

  @Override
  public boolean hasStatuses() {
    return true;
  }

  @Override
  public List<String> notes(Tally measured) {
    boolean looksUp =
        settings.hitIf() != null
            || resolved().stream()
                .anyMatch(each -> each.method().equals("GET") || each.method().equals("HEAD"));
    return Stream.of(
            fileNotes,
            looksUp ? HitNotes.of(measured, settings.hitIf()) : List.<String>of(),
            settings.notes(measured))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public String describe() {
    if (requests.isEmpty()) {
      return method + " " + url + settings.describe();
    }
    List<Url> servers = servers();
    return NumberText.count(requests.size(), "request")
        + (order == RequestOrder.WEIGHTED ? " by weight to " : " in order to ")
        + (servers.size() == 1 ? servers.get(0) : servers.size() + " servers")
        + settings.describe();
  }

  private static List<ResolvedRequest> resolve(
      @Nullable Url url,
      String method,
      @Nullable Content body,
      HttpSettings settings,
      List<RequestSpec> requests,
      BiFunction<Integer, InputException, InputException> blame) {
    if (requests.isEmpty()) {
      RequestSpec only =
          new RequestSpec(null, null, null, String.valueOf(url), Map.of(), null, null);
      return new RequestResolver(null, method, body, settings)
          .resolve(List.of(only), (index, fault) -> fault);
    }
    return new RequestResolver(url, method, body, settings).resolve(requests, blame);
  }

  private static InputException blameItem(int index, InputException fault) {
    return InputException.inField(
        "requests." + index + "." + fault.field().orElse("url"), fault.getMessage());
  }

  private static void checkUrl(@Nullable Url url, List<RequestSpec> requests) {
    if (url == null) {
      InputException.check(
          !requests.isEmpty(), "url", "http needs \"url\", \"requests\" or \"request_file\".");
      return;
    }
    Template.check("url", url.target());
    InputException.check(
        requests.isEmpty() || !url.target().contains("?"),
        "url",
        "a base URL cannot have a query, since each request's path is added to it.");
  }

  private static @Nullable RequestOrder checkOrder(
      @Nullable RequestOrder order, List<RequestSpec> requests) {
    if (requests.isEmpty()) {
      InputException.check(order == null, "order", "an order needs a list of requests.");
      return null;
    }
    boolean weighted = requests.stream().anyMatch(each -> each.weight() != null);
    InputException.check(
        !weighted || order != RequestOrder.SEQUENTIAL,
        "order",
        "the requests have weights, which a sequential order would ignore. Remove either.");
    InputException.check(
        requests.stream().anyMatch(each -> each.weight() == null || each.weight() > 0),
        "requests",
        "every weight is 0, so nothing would be sent.");
    return requireNonNullElse(order, weighted ? RequestOrder.WEIGHTED : RequestOrder.SEQUENTIAL);
  }

  /** Refuses settings that no request would use. */
  private static void checkUse(HttpSettings settings, List<ResolvedRequest> requests) {
    settings.checkFor(requests.stream().anyMatch(each -> each.url().secure()));
    InputException.check(
        settings.ranges() == null || requests.stream().anyMatch(ResolvedRequest::takesRanges),
        "ranges",
        "ranges need a GET that has no Range header of its own.");
    InputException.check(
        settings.expect() == null
            || settings.expect().body().isEmpty()
            || requests.stream().anyMatch(each -> !each.method().equals("HEAD")),
        "expect.body",
        "the reply to HEAD has no body to search.");
  }
}
