package dev.stampede.promotion.simulation;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.http.plan.Url;
import dev.stampede.polygraph.cache.CacheTraffic;
import dev.stampede.polygraph.catalogue.CatalogueObject;
import dev.stampede.polygraph.catalogue.CatalogueSampler;
import dev.stampede.polygraph.catalogue.Churn;
import dev.stampede.random.Seeds;
import dev.stampede.trace.RequestUrl;
import dev.stampede.units.Endpoint;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** The requests that a {@code cache} workload would make, as one stream without end. */
final class CatalogueSource implements SimulatedRequests {
  private static final int MOST_UNMAPPED_IN_A_ROW = 1_000;

  /** Churn's clock moves in steps, this many to a period. */
  private static final int STEPS = 100;

  private final CacheTraffic traffic;
  private final Routing routing;
  private final RequestCount extent;
  private final List<String> warnings;
  private final SplittableRandom random;
  private final CatalogueSampler sampler;
  private final CatalogueObject object = new CatalogueObject();
  private final ByteBuffer path = ByteBuffer.allocate(256);
  private final long stepNanos;
  private final long lifetime;
  private final PlanClock clock;

  private long nanos;
  private long requests;
  private long requestsAtNextStep;

  /** With churn, or a lifetime in microseconds, the extent's workload must have a rate. */
  CatalogueSource(
      CacheTraffic traffic,
      Routing routing,
      RequestCount extent,
      long seed,
      long lifetime,
      List<String> warnings) {
    Churn churn = traffic.catalogue().churn();
    this.traffic = traffic;
    this.routing = routing;
    this.extent = extent;
    this.warnings = warnings;
    this.lifetime = lifetime;
    this.clock = new PlanClock(extent);
    this.random = new SplittableRandom(Seeds.mix(seed, "clients"));
    this.sampler = new CatalogueSampler(traffic.catalogue(), seed, 0, 0);
    this.stepNanos = churn == null ? 0 : churn.every().toNanos() / STEPS;
    this.requestsAtNextStep = churn == null ? Long.MAX_VALUE : 0;
  }

  @Override
  public boolean addNext(Batch batch) {
    for (int tries = 0; tries < MOST_UNMAPPED_IN_A_ROW; tries++) {
      while (requests >= requestsAtNextStep) {
        nanos += stepNanos;
        requestsAtNextStep = extent.within(Duration.ofNanos(nanos)).orElseThrow();
      }
      if (lifetime != Batch.FOREVER) {
        batch.at(clock.micros(requests), lifetime);
      }
      requests++;
      sampler.next(random, nanos, object);
      if (!routing.needsUrls()) {
        batch.add(object.key(), object.size(), RequestEffect.CACHABLE, 0);
        return true;
      } else if (routing.add(url(), object.size(), RequestEffect.CACHABLE, batch)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  private RequestUrl url() {
    Url url = traffic.url();
    Endpoint host = Objects.requireNonNullElse(traffic.forwardTo(), url.endpoint());
    sampler.writePath(object, path.clear());
    return new RequestUrl(
        url.secure() && traffic.forwardTo() == null,
        host.hostInUrl(),
        host.port(),
        traffic.pathPrefix() + new String(path.array(), 0, path.position(), US_ASCII));
  }
}
