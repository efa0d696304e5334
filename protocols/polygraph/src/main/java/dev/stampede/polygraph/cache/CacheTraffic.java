package dev.stampede.polygraph.cache;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.Named;
import dev.stampede.http.plan.HitNotes;
import dev.stampede.http.plan.HttpSettings;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.RequestHeaders;
import dev.stampede.http.plan.Url;
import dev.stampede.plan.Traffic;
import dev.stampede.polygraph.catalogue.Catalogue;
import dev.stampede.polygraph.wire.OriginHeader;
import dev.stampede.stats.HitKind;
import dev.stampede.stats.Lookups;
import dev.stampede.stats.Tally;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Ratio;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * GETs for a catalogue's objects, through a cache that has Stampede's origin behind it.
 *
 * @param url the cache. Its path comes before every object's.
 * @param forwardTo the origin as a forward proxy reaches it, which every request line then names
 * @param probe whether one request first shows that the cache reaches the origin
 * @param acceptGzip the share of requests that accept gzip
 */
@Named("cache")
public record CacheTraffic(
    Url url,
    @Nullable Endpoint forwardTo,
    @Default("true") boolean probe,
    @Inline Catalogue catalogue,
    @Default("0") Ratio acceptGzip,
    @Inline HttpSettings settings)
    implements Traffic {
  /** The counter of misses that an unlimited cache would not have had. */
  public static final String AVOIDABLE_MISSES = "avoidable_misses";

  static final String ACCEPT_ENCODING = "Accept-Encoding";

  private static final int LONGEST_PREFIX = 1_024;
  private static final List<String> OWN_HEADERS =
      List.of(OriginHeader.TRANSACTION_HEADER, OriginHeader.PHASE_HEADER);

  public CacheTraffic {
    settings.checkFor(url.secure());
    check(
        url.target().length() <= LONGEST_PREFIX && url.target().matches("[^?{}]*"),
        "url",
        "objects' paths are added to this URL, so it can have no query or template, and a path of at most 1,024 characters.");
    check(
        forwardTo == null || forwardTo.port() > 0,
        "forward_to",
        "the origin needs a port, as in 127.0.0.1:8080.");
    check(
        forwardTo == null || !settings.version().isHttp2(),
        "forward_to",
        "a forward proxy is spoken to in HTTP/1.");
    for (String name : OWN_HEADERS) {
      check(
          RequestHeaders.valueOf(settings.headers(), name) == null,
          "headers",
          name + " cannot be set: it tells the origin which request it answers.");
    }
    check(
        RequestHeaders.valueOf(settings.headers(), ACCEPT_ENCODING) == null,
        "headers",
        "Accept-Encoding cannot be set, since each reply's variant is verified. Use accept_gzip (--accept-gzip).");
    check(
        acceptGzip.value() == 0
            || (settings.ranges() == null
                && RequestHeaders.valueOf(settings.headers(), "Range") == null),
        "accept_gzip",
        "a part of a compressed body cannot be verified. Leave out either gzip or the ranges.");
  }

  /** What comes before each object's own path. */
  public String pathPrefix() {
    return url.target().replaceFirst("/$", "");
  }

  @Override
  public long preloadRequests(int client, int population) {
    return probe && client == 0 ? 1 : 0;
  }

  @Override
  public List<String> operations() {
    return List.of("get", HttpTraffic.HIT, HttpTraffic.MISS);
  }

  @Override
  public boolean fills() {
    return true;
  }

  @Override
  public boolean hasStatuses() {
    return true;
  }

  @Override
  public List<String> targets() {
    return List.of(url.endpoint().toString());
  }

  @Override
  public boolean offersBestHitRatio() {
    return true;
  }

  @Override
  public List<String> notes(Tally measured) {
    List<String> notes = new ArrayList<>(settings.notes(measured));
    if (settings.hitIf() != null) {
      notes.addAll(HitNotes.of(measured, settings.hitIf()));
    }
    if (Lookups.of(measured, HitKind.OFFERED_HIT_RATIO).inDoubt()) {
      notes.add(
          "The hit ratio of an unlimited cache is unknown: misses went to several origins, and"
              + " none knows what the others have sent. Run the origin on one node to get it.");
    }
    return notes;
  }

  @Override
  public String describe() {
    return catalogue.describe()
        + ", from "
        + (forwardTo == null ? url : forwardTo + " through " + url)
        + (acceptGzip.value() > 0 ? ", " + acceptGzip + " accepting gzip" : "")
        + settings.describe();
  }
}
