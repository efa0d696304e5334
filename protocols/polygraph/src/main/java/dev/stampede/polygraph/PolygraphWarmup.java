package dev.stampede.polygraph;

import dev.stampede.document.PlanBuilder;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.VersionSettings;
import dev.stampede.plan.Tls;
import dev.stampede.plan.Traffic;
import dev.stampede.polygraph.cache.CacheTraffic;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.units.Endpoint;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Has robots or a catalogue ask an origin of their own for small objects, and verify them. */
record PolygraphWarmup(boolean robots, VersionSettings version) implements WarmupScript {
  private static final String SIZE = "exp(4KB)";

  /** With TLS, which this origin does not speak, it is the script of plain HTTP over TLS. */
  static @Nullable WarmupScript of(Traffic traffic) {
    if (traffic instanceof CacheTraffic cache) {
      VersionSettings version = cache.settings().version();
      return cache.url().secure()
          ? overTls(Objects.requireNonNullElse(cache.settings().tls(), Tls.DEFAULT), version)
          : new PolygraphWarmup(false, version);
    }
    PolygraphTraffic robots = (PolygraphTraffic) traffic;
    return robots.tls() != null
        ? overTls(robots.tls(), robots.version())
        : new PolygraphWarmup(true, robots.version());
  }

  @Override
  public Map<String, Object> section(Endpoint origin) {
    String http = version.isHttp2() ? "2" : "1.1";
    return robots
        ? Map.of(
            "polygraph",
            Map.of(
                "origins",
                origin,
                "http_version",
                http,
                "hit_ratio",
                "50%",
                "connections",
                Map.of("per_robot", 1)))
        : Map.of(
            "cache", Map.of("url", origin, "http_version", http, "size", SIZE, "probe", false));
  }

  @Override
  public Server server() {
    Origin origin = Origin.start(new Endpoint("127.0.0.1", 0));
    return new Server(origin.address(), origin::close);
  }

  private static @Nullable WarmupScript overTls(Tls tls, VersionSettings version) {
    HttpTraffic http =
        PlanBuilder.empty("warmup")
            .set("url", "https://127.0.0.1/", "warmup")
            .set("http_version", version.isHttp2() ? "2" : "1.1", "warmup")
            .set("tls.engine", tls.engine(), "warmup")
            .bind(HttpTraffic.class);
    return DriverFactory.of(http).warmup(http);
  }
}
