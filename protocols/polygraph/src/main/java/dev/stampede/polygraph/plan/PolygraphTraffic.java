package dev.stampede.polygraph.plan;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Named;
import dev.stampede.document.Secret;
import dev.stampede.http.plan.Expect;
import dev.stampede.http.plan.HitNotes;
import dev.stampede.http.plan.HitRule;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.RangeCounters;
import dev.stampede.http.plan.Ranges;
import dev.stampede.http.plan.RequestHeaders;
import dev.stampede.http.plan.VersionSettings;
import dev.stampede.plan.Tls;
import dev.stampede.plan.Traffic;
import dev.stampede.polygraph.world.ContentType;
import dev.stampede.polygraph.world.OriginBehaviour;
import dev.stampede.polygraph.world.OriginSetup;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.polygraph.world.RequestMix;
import dev.stampede.polygraph.world.Site;
import dev.stampede.polygraph.world.TrafficModel;
import dev.stampede.stats.Tally;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Ratio;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Polygraph's robots, which ask a cache for the objects of a traffic model and check each reply.
 *
 * @param origins the servers that URLs name; each object lives on one of them
 * @param proxies where requests go, robot by robot in turn; with none they go to the origins
 * @param tls makes the URLs https
 * @param tunnel whether TLS runs to the origin through a proxy's CONNECT tunnel, or else to the
 *     proxy itself, as to a reverse proxy
 * @param headers added to every request; Host, User-Agent and Accept replace the robots' own
 * @param embedRecurrence the share of embedded objects that are fetched
 * @param aborts the share of basic requests that a robot hangs up on, partway through the reply
 * @param foreign URLs from a trace, which take the place of some or all of the model's
 * @param ignore findings that are counted and do not fail their request
 * @param hitIf tells hits from misses in replies that carry no transaction id
 * @param offline makes the requests without sending them
 * @param server what {@code serve origin --plan} makes of the origins
 * @param sites origins that differ from the rest
 */
@Named("polygraph")
public record PolygraphTraffic(
    List<Endpoint> origins,
    List<Endpoint> proxies,
    @Nullable UrlForm urlForm,
    @Nullable Tls tls,
    @Default("true") boolean tunnel,
    Map<String, Secret> headers,
    @Inline VersionSettings version,
    @Inline TrafficModel model,
    @Default("{}") RequestMix requests,
    @Default("100%") Ratio embedRecurrence,
    @Default("0") Ratio aborts,
    @Nullable ForeignTrace foreign,
    @Default("{}") RobotConnections connections,
    @Default("[false_hits]") List<Finding> ignore,
    @Nullable HitRule hitIf,
    @Nullable Expect expect,
    @Nullable Ranges ranges,
    List<Dump> dump,
    @Default("false") boolean offline,
    @Default("{}") OriginBehaviour server,
    List<Site> sites)
    implements Traffic {

  /** The operation of a basic request that a cache answered. */
  public static final String HIT = HttpTraffic.HIT;

  /** The operation of a basic request that the origin answered. */
  public static final String MISS = HttpTraffic.MISS;

  /** The operation of a request that the robot or the origin broke off, as the plan told it to. */
  public static final String ABORTED = "aborted";

  /** How a request line names its object. */
  public enum UrlForm {
    /** {@code http://host:port/path}, the default towards a proxy. */
    ABSOLUTE,
    /** {@code /path}, the default otherwise. */
    RELATIVE,
    /** {@code /http:/host:port/path}, as Polygraph 1.0 wrote it for transparent proxies. */
    HOST_IN_PATH
  }

  /** What a user may choose to put up with. */
  public enum Finding {
    FALSE_HITS,
    STALE_HITS,
    BAD_CONTENT_TAGS
  }

  /** Parts of messages to show on the console. */
  public enum Dump {
    REQUEST_HEAD,
    REQUEST_BODY,
    REPLY_HEAD,
    REPLY_BODY,
    ERROR_HEAD,
    ERROR_BODY,
    FALSE_MISS
  }

  public PolygraphTraffic {
    origins = List.copyOf(origins);
    proxies = List.copyOf(proxies);
    headers = RequestHeaders.check(headers);
    headers.keySet().forEach(PolygraphTraffic::checkHeader);
    headers.forEach((name, value) -> version.checkHeader("headers." + name, name, value.value()));
    ignore = List.copyOf(ignore);
    dump = List.copyOf(dump);
    sites = List.copyOf(sites);
    Site.checkTogether(sites, origins, model.contents());
    boolean allForeign = foreign != null && foreign.share().value() == 1;
    check(
        (allForeign || !origins.isEmpty()) && origins.size() <= 4_096,
        "origins",
        "polygraph needs 1 to 4,096 origins, each written host:port.");
    check(!offline || expect == null, "expect", "with no I/O there is no reply to check.");
    check(proxies.size() <= 64, "proxies", "there can be at most 64 proxies.");
    check(origins.stream().allMatch(at -> at.port() > 0), "origins", "an origin needs a port.");
    check(proxies.stream().allMatch(Endpoint::isTarget), "proxies", "a proxy needs a port.");
    check(
        tunnel || (tls != null && !proxies.isEmpty()),
        "tunnel",
        "TLS to a reverse proxy needs both tls (--https) and a proxy.");
    if (urlForm == null) {
      urlForm = proxies.isEmpty() || tls != null ? UrlForm.RELATIVE : UrlForm.ABSOLUTE;
    }
  }

  /** Whether each connection to a proxy begins with CONNECT. */
  public boolean tunnels() {
    return tunnel && tls != null && !proxies.isEmpty();
  }

  /** The settings that this workload expects of the origin at an address. */
  public OriginSetup originSetup(Endpoint origin) {
    return new OriginSetup(model.contents(), behaviour(origin));
  }

  public OriginBehaviour behaviour(Endpoint origin) {
    return Site.of(origin, sites).map(Site::server).orElse(server);
  }

  /** The mean of something about objects, added up over a direct request and what it embeds. */
  public double perVisit(ToDoubleFunction<ContentType> amount) {
    return model.perVisit(embedRecurrence.value(), amount);
  }

  @Override
  public boolean fills() {
    return !offline && (foreign != null || model.cachableShare() > 0);
  }

  @Override
  public List<String> operations() {
    return Stream.concat(
            Stream.of(HIT, MISS, ABORTED),
            Stream.of(RequestKind.values()).map(RequestKind::operation))
        .distinct()
        .toList();
  }

  @Override
  public List<String> notes(Tally measured) {
    return Stream.of(
            HitNotes.of(measured, hitIf), version.notes(measured), RangeCounters.notes(measured))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public boolean hasStatuses() {
    return !offline;
  }

  @Override
  public List<Endpoint> endpoints() {
    return proxies().isEmpty() ? origins() : proxies();
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT,
        "robots to %s%s%s, offering a hit ratio of %.1f%%",
        origins.isEmpty() ? "the hosts of a trace" : some(origins),
        offline ? " with no I/O" : proxies.isEmpty() ? "" : " through " + some(proxies),
        version.describe() + (ranges == null ? "" : ", " + ranges.describe()),
        100 * model.offeredHitRatio());
  }

  private static void checkHeader(String name) {
    check(
        !name.matches("(?i)connection|x-(xact|model-path|abort|phase)"),
        "headers." + name,
        name + " cannot be set: robots write it themselves.");
    check(
        !name.matches("(?i)range|if-(range|match|none-match|(un)?modified-since)"),
        "headers." + name,
        name + " cannot be set: robots check each reply against the whole object.");
  }

  private static String some(List<Endpoint> addresses) {
    return addresses.get(0)
        + (addresses.size() > 1 ? " and " + (addresses.size() - 1) + " more" : "");
  }
}
