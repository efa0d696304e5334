package dev.stampede.redis.counters;

import dev.stampede.counters.CounterReader;
import dev.stampede.counters.CounterValues;
import dev.stampede.plan.Tls;
import dev.stampede.redis.plan.RedisLogin;
import dev.stampede.redis.resp.RespConnection;
import dev.stampede.redis.resp.RespValue;
import dev.stampede.transport.Resolver;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads all sections of INFO.
 *
 * @param commands counted from zero, since INFO leaves out a command until it has been called
 */
record RedisInfoReader(
    Endpoint server,
    @Nullable Tls tls,
    @Nullable RedisLogin login,
    List<String> commands,
    Resolver resolver)
    implements CounterReader {
  /** Fields that only ever grow, and that CONFIG RESETSTAT sets to zero or removes. */
  private static final Pattern COUNTER =
      Pattern.compile(
          "cmdstat_.*\\.(calls|usec)|keyspace_(hits|misses)|(evicted|expired)_keys"
              + "|total_(commands_processed|connections_received)");

  private static final String READINGS = "cmdstat_info.calls";
  private static final String RESETS = "cmdstat_config|resetstat.calls";

  @Override
  public CounterValues read() throws IOException {
    try (RespConnection connection =
        RespConnection.open(server, tls, RedisLogin.command(login), resolver)) {
      RespValue answer = connection.ask(List.of("INFO", "all"));
      if (answer instanceof RespValue.Scalar info) {
        Map<String, String> fields = fields(info.text());
        if (info.text().contains("# Commandstats")) {
          commands.forEach(command -> fields.putIfAbsent("cmdstat_" + command + ".calls", "0"));
        }
        return connection.timed(fields);
      } else if (answer instanceof RespValue.Refusal refusal) {
        throw new IOException(
            refusal.message().startsWith("NOAUTH")
                ? "it needs a login; give this source a \"redis_auth\""
                : "it said: " + refusal.message());
      }
      throw new IOException("it did not answer INFO as Redis does");
    }
  }

  /**
   * A counter can pass its old value after a reset. The reset is then seen by its own count, which
   * it leaves at one, or by the first reading's INFO having gone from the counts.
   */
  @Override
  public Optional<String> discontinuity(CounterValues before, CounterValues after) {
    if (after.differs("run_id", before)) {
      return Optional.of("it restarted (its run_id changed)");
    }
    boolean countsCommands =
        after.fields().keySet().stream().anyMatch(name -> name.startsWith("cmdstat_"));
    boolean reset =
        count(after, RESETS) != count(before, RESETS)
            || (countsCommands && count(after, READINGS) <= count(before, READINGS))
            || before.fields().keySet().stream()
                .anyMatch(
                    name ->
                        COUNTER.matcher(name).matches()
                            && count(after, name) < count(before, name));
    return reset ? Optional.of("its counters were reset (CONFIG RESETSTAT)") : Optional.empty();
  }

  /** A line such as {@code db0:keys=3,expires=1} gives {@code db0.keys} and {@code db0.expires}. */
  private static Map<String, String> fields(String info) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (String line : info.lines().toList()) {
      String[] field = line.split(":", 2);
      if (line.startsWith("#") || field.length < 2) {
        continue;
      } else if (!field[1].contains("=")) {
        fields.put(field[0], field[1]);
        continue;
      }
      for (String pair : field[1].split(",", -1)) {
        String[] part = pair.split("=", 2);
        if (part.length == 2) {
          fields.put(field[0] + "." + part[0], part[1]);
        }
      }
    }
    // These are names that happen to consist of digits.
    fields.replaceAll(
        (name, value) -> name.matches(".*(sha1|build_id|replid2?)") ? "#" + value : value);
    return fields;
  }

  private static long count(CounterValues values, String name) {
    return values.number(name).map(BigDecimal::longValue).orElse(0L);
  }
}
