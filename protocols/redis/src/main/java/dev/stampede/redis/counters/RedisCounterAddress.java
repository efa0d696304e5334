package dev.stampede.redis.counters;

import static java.util.Objects.requireNonNull;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterReaderFactory;
import dev.stampede.input.InputException;
import dev.stampede.plan.CounterAddress;
import dev.stampede.plan.CounterSource;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Tls;
import dev.stampede.plan.Workload;
import dev.stampede.redis.plan.CommandTemplate;
import dev.stampede.redis.plan.RedisAddress;
import dev.stampede.redis.plan.RedisLogin;
import dev.stampede.redis.plan.RedisTraffic;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code target_counters} that names a server which answers INFO.
 *
 * @param redisAuth this and the entry's {@code tls} default to those of the workload that names the
 *     same server, or else of one that is aimed at a cluster
 */
public record RedisCounterAddress(@Nullable RedisAddress redis, @Nullable RedisLogin redisAuth)
    implements CounterAddress, CounterReaderFactory {
  public RedisCounterAddress {
    InputException.check(
        redis != null || redisAuth == null, "redis_auth", "redis_auth is for a redis source.");
    if (redis != null) {
      if (redis.login() != null) {
        InputException.check(
            redisAuth == null, "redis_auth", "the URL has a login already. Give it in one place.");
        redisAuth = redis.login();
      }
      redis = redis.withoutLogin();
    }
  }

  @Override
  public String key() {
    return "redis";
  }

  @Override
  public @Nullable Endpoint endpoint() {
    return redis == null ? null : redis.endpoint();
  }

  @Override
  public String describe() {
    return "Redis at " + redis;
  }

  @Override
  public CounterReader reader(CounterSource source, Plan plan, Resolver resolver) {
    List<RedisTraffic> all =
        plan.workloads().stream()
            .map(Workload::traffic)
            .filter(RedisTraffic.class::isInstance)
            .map(RedisTraffic.class::cast)
            .toList();
    Optional<RedisTraffic> traffic =
        all.stream()
            .filter(each -> each.endpoints().contains(source.endpoint()))
            .findFirst()
            .or(() -> all.stream().filter(RedisTraffic::cluster).findFirst());
    Tls tls = source.tls() != null ? source.tls() : traffic.map(RedisTraffic::tls).orElse(null);
    return new RedisInfoReader(
        source.endpoint(),
        tls == null && requireNonNull(redis).secure() ? Tls.DEFAULT : tls,
        redisAuth != null ? redisAuth : traffic.map(RedisTraffic::auth).orElse(null),
        Stream.concat(
                Stream.of("get", "set"),
                all.stream().flatMap(each -> each.templates().stream()).map(CommandTemplate::name))
            .toList(),
        resolver);
  }
}
