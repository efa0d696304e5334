package dev.stampede.plan;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.plan.MemcachedTraffic.Credentials;
import dev.stampede.plan.MemcachedTraffic.Protocol;
import dev.stampede.units.Endpoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a target's own counters are read, before the run and as each phase ends.
 *
 * @param url a page of JSON whose numbers are the counters
 * @param memcached in place of a URL, a server that answers {@code stats}
 * @param only keeps the counters whose names start with one of these; all when empty
 * @param protocol in which memcached is asked. This, {@code tls} and {@code auth} default to those
 *     of the workload that names the same server.
 */
public record CounterSource(
    @Default("target") String name,
    @Nullable Url url,
    @Nullable Endpoint memcached,
    List<String> only,
    @Nullable Protocol protocol,
    @Nullable Tls tls,
    @Nullable Credentials auth) {
  public static final int MOST = 64;

  public CounterSource {
    only = List.copyOf(only);
    Plan.checkName(name);
    InputException.check(
        (url == null) != (memcached == null),
        "url",
        "target counters come from either a url or a memcached address.");
    InputException.check(
        memcached == null || memcached.port() > 0, "memcached", "the address needs a port.");
    InputException.check(
        url == null || protocol == null,
        "protocol",
        "protocol is for a memcached source, not a url.");
    InputException.check(
        url == null || auth == null, "auth", "auth is for a memcached source, not a url.");
    InputException.check(
        url == null || tls == null || url.secure(), "tls", "tls needs an https url.");
  }

  /** Takes what it leaves out from the first workload that names the same memcached server. */
  public CounterSource withDefaultsFrom(List<Workload> workloads) {
    for (Workload workload : workloads) {
      if (memcached != null
          && workload.traffic() instanceof MemcachedTraffic traffic
          && traffic.servers().contains(memcached)) {
        return new CounterSource(
            name,
            url,
            memcached,
            only,
            protocol != null ? protocol : traffic.protocol(),
            tls != null ? tls : traffic.tls(),
            auth != null ? auth : traffic.auth());
      }
    }
    return this;
  }

  public Endpoint endpoint() {
    return url != null ? url.endpoint() : requireNonNull(memcached);
  }

  public boolean keeps(String counter) {
    return only.isEmpty() || only.stream().anyMatch(counter::startsWith);
  }

  /** Where it is, for people. */
  public String describe() {
    return url != null ? url.toString() : "memcached at " + memcached;
  }
}
