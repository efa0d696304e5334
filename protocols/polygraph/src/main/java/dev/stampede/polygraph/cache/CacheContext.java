package dev.stampede.polygraph.cache;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.driver.Driver;
import dev.stampede.http.client.HttpDriver;
import dev.stampede.http.plan.Url;
import dev.stampede.plan.OriginSection;
import dev.stampede.polygraph.catalogue.CatalogueObject;
import dev.stampede.polygraph.catalogue.CatalogueSampler;
import dev.stampede.polygraph.catalogue.FetchHeader;
import dev.stampede.polygraph.robot.ObjectVerifier;
import dev.stampede.random.Seeds;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.units.Endpoint;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** What the requests of one shard of a {@code cache} workload share. For the shard's thread. */
public final class CacheContext {
  final WorkloadShard shard;
  final CacheTraffic traffic;
  final CatalogueSampler sampler;
  final ObjectVerifier verifier;
  final BestHitRatio best;
  final ProbeAdvice advice;
  final Counter fillBytes;

  private final long run;
  private final List<Endpoint> origins;
  private byte[] beforePath;
  private boolean forwards;
  private long transaction;

  private CacheContext(WorkloadShard shard, CacheTraffic traffic, Driver.Setting setting) {
    OriginSection origin = setting.plan().origin();
    // Not from the seed: no other run may use these numbers, nor a shard that replaces this one.
    SplittableRandom unique =
        new SplittableRandom(
            Seeds.mix(setting.runId() + System.nanoTime(), shard.index().number()));
    this.shard = shard;
    this.traffic = traffic;
    this.run = setting.runId();
    this.origins = origin == null ? List.of() : origin.listen();
    this.sampler =
        new CatalogueSampler(
            traffic.catalogue(),
            setting.plan().seed(),
            Seeds.mix(run, setting.workload().name()),
            unique.nextLong());
    this.verifier = new ObjectVerifier(shard.meter());
    this.best = new BestHitRatio(shard.meter());
    this.advice = new ProbeAdvice(traffic.url().endpoint(), origins);
    this.fillBytes = shard.meter().counter(Counters.FILL_BYTES);
    this.transaction = unique.nextLong();
    this.forwards = traffic.forwardTo() != null;
    this.beforePath = beforePath(traffic, traffic.forwardTo());
  }

  /** The driver of a {@code cache} workload. */
  public static Driver driver(CacheTraffic traffic, Driver.Setting setting)
      throws UnknownHostException {
    return HttpDriver.ofObjects(
        traffic.url(),
        traffic.settings(),
        setting,
        shard -> {
          CacheContext context = new CacheContext(shard, traffic, setting);
          return () -> new CatalogueExchange(context);
        });
  }

  long nextTransaction() {
    return transaction++;
  }

  void writeTarget(CatalogueObject object, ByteBuffer out) {
    sampler.writePath(object, out.put(beforePath));
  }

  /** Whether request lines name the origin. */
  boolean forwards() {
    return forwards;
  }

  /** Has request lines name the run's origin from now on, and says whether they can. */
  boolean forwardToOrigin() {
    if (!forwards && !origins.isEmpty()) {
      forwards = true;
      beforePath = beforePath(traffic, origins.get(0));
    }
    return forwards;
  }

  /** Whether the run has an origin of its own, and another answered. */
  boolean fromOtherOrigin(FetchHeader fetch) {
    return !origins.isEmpty() && fetch.run() != run;
  }

  private static byte[] beforePath(CacheTraffic traffic, @Nullable Endpoint origin) {
    String start = origin == null ? "" : "http://" + new Url(false, origin, "/").authority();
    return (start + traffic.pathPrefix()).getBytes(US_ASCII);
  }
}
