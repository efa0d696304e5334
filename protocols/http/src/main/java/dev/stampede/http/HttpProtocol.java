package dev.stampede.http;

import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.driver.WarmupScript;
import dev.stampede.http.checks.CheckErrors;
import dev.stampede.http.client.HttpDriver;
import dev.stampede.http.client.ReplayDriver;
import dev.stampede.http.counters.CommandCounterAddress;
import dev.stampede.http.counters.JsonCounterAddress;
import dev.stampede.http.counters.SocketCounterAddress;
import dev.stampede.http.hits.CacheCounters;
import dev.stampede.http.plan.Http2Counters;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.RangeCounters;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.http.plan.Url;
import dev.stampede.http.wire.HttpErrors;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Counters;
import dev.stampede.stats.ErrorKind;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Stream;

/** HTTP to one URL or a list of them, and the replay of traces. */
public final class HttpProtocol implements Protocol, DriverFactory {
  /** For {@code ServiceLoader}. */
  public HttpProtocol() {}

  @Override
  public String name() {
    return "http";
  }

  @Override
  public List<Class<? extends Traffic>> sections() {
    return List.of(HttpTraffic.class, ReplayTraffic.class);
  }

  @Override
  public List<Class<? extends CounterAddress>> counterAddresses() {
    return List.of(
        JsonCounterAddress.class, SocketCounterAddress.class, CommandCounterAddress.class);
  }

  @Override
  public List<ErrorKind> errorKinds() {
    return Stream.concat(HttpErrors.ALL.stream(), CheckErrors.ALL.stream()).toList();
  }

  @Override
  public List<String> counters() {
    return Stream.of(
            List.of(
                Counters.CHECKS_FAILED,
                CacheCounters.SERVED_STALE,
                CacheCounters.REVALIDATED,
                CacheCounters.COLLAPSED),
            RangeCounters.ALL,
            Http2Counters.ALL)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Driver driver(Driver.Setting setting) throws UnknownHostException {
    Traffic traffic = setting.workload().traffic();
    return traffic instanceof ReplayTraffic replay
        ? new ReplayDriver(replay, setting)
        : HttpDriver.of((HttpTraffic) traffic, setting);
  }

  @Override
  public WarmupScript warmup(Traffic traffic) {
    if (traffic instanceof ReplayTraffic replay) {
      return new HttpWarmup(replay.settings(), replay.url().secure());
    }
    HttpTraffic http = (HttpTraffic) traffic;
    return new HttpWarmup(http.settings(), http.servers().stream().anyMatch(Url::secure));
  }
}
