package dev.stampede.trace.profile;

import static dev.stampede.trace.TraceOperation.CAS;
import static dev.stampede.trace.TraceOperation.GET;
import static dev.stampede.trace.TraceOperation.GETS;
import static dev.stampede.trace.TraceOperation.SET;
import static java.util.Locale.ROOT;

import dev.stampede.trace.TraceOperation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** The command line whose traffic is like a trace's. Each value is held to what its flag takes. */
record Imitation(
    TrafficTally tally, ZipfFit catalogue, Optional<SizeSummary> sizes, OptionalDouble rate) {
  private static final long LARGEST_OBJECT = 1L << 30;
  private static final long LARGEST_VALUE = 1_000_000;

  /** Enough for the most keys that a fit gives. */
  private static final long SHORTEST_KEY = 6;

  private static final long LONGEST_KEY = 250;
  private static final long LONGEST_TTL = 30 * 86_400;
  private static final long MOST_PRELOADED = 10_000_000;
  private static final int PARTS_OF_MIX = 10_000;

  String command() {
    List<String> words = tally.keyValue ? keyValue() : cache();
    if (tally.ttls.getTotalCount() > 0) {
      words.add("--ttl " + Math.min(LONGEST_TTL, tally.ttls.getValueAtPercentile(50)) + "s");
      if (tally.ttls.getTotalCount() < tally.stores) {
        words.add(
            "--ttl-share " + share((double) tally.ttls.getTotalCount() / (double) tally.stores));
      }
    }
    rate.ifPresent(perSecond -> words.add("--rate " + rounded(perSecond) + "/s"));
    return String.join(" ", words);
  }

  /** The shares of the trace's commands, for people. */
  static String commands(TrafficTally tally) {
    return shares(parts(tally), " ", ", ");
  }

  /** A number to three digits. */
  static String rounded(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(3))
        .stripTrailingZeros()
        .toPlainString();
  }

  private List<String> cache() {
    List<String> words = new ArrayList<>();
    words.add("stampede cache http://127.0.0.1:6081 --origin 127.0.0.1:8080");
    words.add("--objects " + rounded((double) catalogue.objects()));
    words.add(exponent());
    sizes.ifPresent(all -> words.add("--size " + distribution(all, LARGEST_OBJECT)));
    if (catalogue.oneHit() > 0) {
      words.add("--one-hit " + share(catalogue.oneHit()));
    }
    return words;
  }

  private List<String> keyValue() {
    List<String> words = new ArrayList<>();
    words.add("stampede memcached 127.0.0.1:11211");
    words.add("--keys " + rounded((double) catalogue.objects()));
    words.add(catalogue.exponent() < 0.005 ? "--popularity uniform" : exponent());
    words.add("--mix " + mix());
    if (tally.keyBytes > 0) {
      long mean = Math.round(tally.keyBytes / (double) tally.requests);
      words.add("--key-size " + Math.max(SHORTEST_KEY, Math.min(LONGEST_KEY, mean)));
    }
    sizes.ifPresent(all -> words.add("--value-size " + distribution(all, LARGEST_VALUE)));
    if (tally.stores == 0 && tally.operations.containsKey(GET)) {
      words.add("--cache-aside");
    } else if (catalogue.objects() > MOST_PRELOADED) {
      words.add("--no-preload");
    }
    return words;
  }

  /** A mix needs a gets for each cas. Plain gets make up a lack, and then a cas becomes a set. */
  private String mix() {
    Map<TraceOperation, Long> parts = parts(tally);
    move(parts, Math.min(lackOfGets(parts), parts.getOrDefault(GET, 0L)), GET, GETS);
    move(parts, lackOfGets(parts), CAS, SET);
    return shares(parts, "=", ",");
  }

  private static long lackOfGets(Map<TraceOperation, Long> parts) {
    return Math.max(0, parts.getOrDefault(CAS, 0L) - parts.getOrDefault(GETS, 0L));
  }

  private static void move(
      Map<TraceOperation, Long> parts, long count, TraceOperation from, TraceOperation to) {
    parts.merge(from, -count, Long::sum);
    parts.merge(to, count, Long::sum);
  }

  /** Each command's hundredths of a percent, rounded so that they add up to 100%. */
  private static Map<TraceOperation, Long> parts(TrafficTally tally) {
    double total = (double) tally.operations.values().stream().mapToLong(count -> count).sum();
    Map<TraceOperation, Long> parts = new EnumMap<>(TraceOperation.class);
    long counted = 0;
    long given = 0;
    for (Map.Entry<TraceOperation, Long> each : tally.operations.entrySet()) {
      counted += each.getValue();
      long upToHere = Math.round(PARTS_OF_MIX * (double) counted / total);
      parts.put(each.getKey(), upToHere - given);
      given = upToHere;
    }
    return parts;
  }

  private static String shares(Map<TraceOperation, Long> parts, String equals, String comma) {
    StringJoiner shares = new StringJoiner(comma);
    parts.forEach(
        (operation, count) -> {
          if (count > 0) {
            String percent = BigDecimal.valueOf(count, 2).stripTrailingZeros().toPlainString();
            shares.add(operation.name().toLowerCase(ROOT) + equals + percent + "%");
          }
        });
    return shares.toString();
  }

  private String exponent() {
    return String.format(ROOT, "--zipf-exponent %.2f", catalogue.exponent());
  }

  private static String distribution(SizeSummary sizes, long largest) {
    long mean = Math.min(largest, Math.round(sizes.mean()));
    long deviation = Math.min(largest, Math.round(sizes.deviation()));
    return deviation == 0 ? Long.toString(mean) : "'logn(" + mean + "," + deviation + ")'";
  }

  private static String share(double share) {
    return rounded(100 * share) + "%";
  }
}
