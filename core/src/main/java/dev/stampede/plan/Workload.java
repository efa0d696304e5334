package dev.stampede.plan;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.input.InputException;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Rate;
import dev.stampede.units.Speed;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A population of clients that send one kind of traffic. The concurrency and the rate are totals
 * over all nodes.
 *
 * @param concurrency the number of clients: Robots for HTTP, Concurrencies for memcached
 * @param timeout how long a request may wait for its whole reply, from the send
 * @param nodeLabels the labels that a node must have to carry it
 */
public record Workload(
    @Default("main") String name,
    @Default("16") int concurrency,
    @Nullable Rate rate,
    @Nullable Arrival arrival,
    @Nullable TimeDistribution thinkTime,
    @Default("5s") Duration timeout,
    Map<String, String> nodeLabels,
    @Inline Traffic traffic) {

  public static final int MOST_CLIENTS = 1_000_000;

  public Workload {
    nodeLabels = checkLabels("node_labels", nodeLabels);
    InputException.check(
        name.matches("[\\p{L}_][\\p{L}\\p{M}\\d_-]{0,63}") && !Threshold.reserves(name),
        "name",
        "\""
            + name
            + "\" cannot name a workload, since thresholds use the name. Take up to 64 letters, digits, dashes and underscores, starting with a letter, and not a metric's name.");
    InputException.checkRange("concurrency", concurrency, 1, MOST_CLIENTS);
    InputException.check(rate != null || arrival == null, "arrival", "arrival needs a rate.");
    InputException.check(
        rate == null || thinkTime == null,
        "think_time",
        "think_time belongs to a closed loop. Leave out either it or the rate.");
    boolean timed = speedOf(traffic) != null;
    InputException.check(
        !timed || rate == null,
        "rate",
        "with a speed, the log says when each line is sent. Leave out either the speed or the rate.");
    InputException.check(
        !timed || thinkTime == null,
        "think_time",
        "think_time belongs to a closed loop. Leave out either it or the speed.");
    InputException.check(!timeout.isZero(), "timeout", "timeout must be above zero.");
    if (rate != null && arrival == null) {
      arrival = traffic.defaultArrival();
    }
  }

  /** Returns a sorted copy of a node's labels, or of those that a workload asks for. */
  public static Map<String, String> checkLabels(String field, Map<String, String> labels) {
    InputException.check(
        labels.size() <= 32
            && Stream.concat(labels.keySet().stream(), labels.values().stream())
                .allMatch(text -> text.matches("[\\w./-]{1,63}")),
        field,
        "there may be up to 32 labels, whose names and values are 1 to 63 letters, digits, dots, dashes, slashes and underscores.");
    return Collections.unmodifiableMap(new TreeMap<>(labels));
  }

  /** Whether its requests fall due on a schedule: a rate's, or a log's. */
  public boolean openLoop() {
    return rate != null || speedOf(traffic) != null;
  }

  public Pacing pacing() {
    Speed speed = speedOf(traffic);
    if (speed != null) {
      return new Pacing.AsLogged(speed);
    }
    return rate == null
        ? new Pacing.ClosedLoop(thinkTime)
        : new Pacing.OpenLoop(rate, requireNonNull(arrival));
  }

  private static @Nullable Speed speedOf(Traffic traffic) {
    Replay replay = traffic.replay();
    return replay == null ? null : replay.speed();
  }
}
