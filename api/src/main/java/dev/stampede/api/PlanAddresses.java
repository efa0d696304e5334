package dev.stampede.api;

import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import dev.stampede.document.Trees;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.ReplayTraffic;
import dev.stampede.http.plan.RequestSpec;
import dev.stampede.http.plan.Url;
import dev.stampede.input.InputException;
import dev.stampede.memcached.counters.MemcachedCounterAddress;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Traffic;
import dev.stampede.plan.Workload;
import dev.stampede.polygraph.cache.CacheTraffic;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.redis.counters.RedisCounterAddress;
import dev.stampede.redis.plan.RedisAddress;
import dev.stampede.redis.plan.RedisTraffic;
import dev.stampede.units.Endpoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Makes a copy of a plan whose servers are at other addresses. */
final class PlanAddresses {
  private static final String PLACE = "target";

  private final Plan plan;
  private final PlanBuilder copy;
  private final Map<Endpoint, Endpoint> movedServers = new HashMap<>();

  PlanAddresses(LoadPlan original) {
    this.plan = original.plan();
    this.copy = original.planBuilder();
  }

  /** Sends all of a workload's requests to one address. For robots, that is their proxy. */
  void aim(Workload workload, Endpoint target) {
    if (workload.traffic() instanceof PolygraphTraffic) {
      copy.set(path(workload) + ".polygraph.proxies", List.of(target), PLACE);
    } else {
      move(workload, written -> target);
    }
  }

  /** Gives each of a workload's servers a new address. Robots keep their proxies. */
  void move(Workload workload, UnaryOperator<Endpoint> newAddress) {
    String path = path(workload);
    Traffic traffic = workload.traffic();
    if (traffic instanceof HttpTraffic http) {
      writeAnew(path, "http", http);
      moveRequests(path + ".http", http, newAddress);
    } else if (traffic instanceof ReplayTraffic replay) {
      moveUrl(path + ".replay.url", replay.url(), newAddress);
    } else if (traffic instanceof CacheTraffic cache) {
      moveUrl(path + ".cache.url", cache.url(), newAddress);
    } else if (traffic instanceof MemcachedTraffic memcached) {
      moveAll(path + ".memcached.servers", memcached.servers(), newAddress);
      memcached.servers().forEach(server -> movedServers.put(server, newAddress.apply(server)));
    } else if (traffic instanceof RedisTraffic redis) {
      writeAnew(path, "redis", redis);
      moveAll(path + ".redis.servers", redis.endpoints(), newAddress);
      redis.endpoints().forEach(server -> movedServers.put(server, newAddress.apply(server)));
    } else if (traffic instanceof PolygraphTraffic robots) {
      moveAll(path + ".polygraph.origins", robots.origins(), newAddress);
      for (int i = 0; i < robots.sites().size(); i++) {
        moveAll(
            item(path + ".polygraph.sites", i) + ".origins",
            robots.sites().get(i).origins(),
            newAddress);
      }
    } else {
      throw refusal(
          workload,
          "its protocol is a plug-in's, so give it its address with LoadPlan.Builder.set.");
    }
  }

  /** The copy. Counters that were read from a server that moved are read from its new address. */
  LoadPlan result() {
    for (int i = 0; i < plan.targetCounters().size(); i++) {
      for (CounterAddress address : plan.targetCounters().get(i).addresses()) {
        if (address instanceof MemcachedCounterAddress source) {
          copy.set(
              item("target_counters", i) + ".memcached",
              movedServers.get(source.memcached()),
              PLACE);
        } else if (address instanceof RedisCounterAddress source) {
          moveSource(item("target_counters", i), source);
        }
      }
    }
    return new LoadPlan(copy);
  }

  static InputException refusal(Workload workload, String cause) {
    return new InputException(cause).at("workloads." + workload.name());
  }

  /** Spells a section out, since its requests may come from a file, or its login from a URL. */
  private void writeAnew(String workload, String section, Traffic traffic) {
    Tree.Fields variant = (Tree.Fields) Trees.of(traffic, PLACE);
    copy.set(workload + "." + section, variant.fields().get(section), PLACE);
  }

  private void moveSource(String path, RedisCounterAddress source) {
    RedisAddress written = source.redis();
    Endpoint moved = movedServers.get(source.endpoint());
    if (written != null && moved != null) {
      copy.set(path + ".redis", new RedisAddress(moved, written.secure(), null, null), PLACE);
      copy.set(path + ".redis_auth", source.redisAuth(), PLACE);
    }
  }

  private void moveRequests(String path, HttpTraffic http, UnaryOperator<Endpoint> newAddress) {
    Url base = http.url();
    if (base != null) {
      moveUrl(path + ".url", base, newAddress);
    }
    if (base == null || http.requests().stream().anyMatch(RequestSpec::relative)) {
      copy.set(
          path + ".requests",
          http.requests().stream()
              .map(
                  each ->
                      each.relative() ? each : each.at(moved(Url.parse(each.url()), newAddress)))
              .toList(),
          PLACE);
    }
  }

  private static Url moved(Url url, UnaryOperator<Endpoint> newAddress) {
    return new Url(url.secure(), newAddress.apply(url.endpoint()), url.target());
  }

  private void moveUrl(String path, Url url, UnaryOperator<Endpoint> newAddress) {
    copy.set(path, moved(url, newAddress).toString(), PLACE);
  }

  private void moveAll(String path, List<Endpoint> written, UnaryOperator<Endpoint> newAddress) {
    copy.set(path, written.stream().map(newAddress).distinct().toList(), PLACE);
  }

  private String path(Workload workload) {
    return item("workloads", plan.workloads().indexOf(workload));
  }

  /** A plan may write a list of one as its only item. */
  private String item(String list, int index) {
    return copy.get(list).orElse(null) instanceof Tree.Items ? list + "." + index : list;
  }
}
