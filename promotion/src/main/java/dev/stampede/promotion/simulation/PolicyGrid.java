package dev.stampede.promotion.simulation;

import dev.stampede.input.InputException;
import dev.stampede.promotion.policy.PluginOptions;
import dev.stampede.promotion.policy.Promotion;
import dev.stampede.promotion.remap.Remap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists of values for cache_promote's options. Each list multiplies the settings to try. */
public record PolicyGrid(
    List<String> policies,
    List<String> samples,
    List<String> hits,
    List<String> bytes,
    List<String> buckets,
    @Nullable String label,
    boolean internal,
    @Nullable String statsId) {
  /**
   * What to simulate: a remap file's own policies, and these too unless none was given beside it.
   */
  public List<Admission> admissions(Optional<Remap> remap, Consumer<String> warn) {
    List<Admission> admissions = new ArrayList<>();
    remap.ifPresent(rules -> admissions.add(new Admission.AsConfigured(rules)));
    if (remap.isEmpty() || !isEmpty()) {
      promotions(warn).forEach(promotion -> admissions.add(new Admission.Uniform(promotion)));
    }
    return admissions;
  }

  /** Whether no flag of a policy was given. */
  public boolean isEmpty() {
    return isOpen() && label == null && statsId == null && !internal;
  }

  /** Whether nothing says which policy to try. */
  private boolean isOpen() {
    return Stream.of(policies, samples, hits, bytes, buckets).allMatch(List::isEmpty);
  }

  /** Every combination of the values, or a broad sweep when there are none. */
  private List<Promotion> promotions(Consumer<String> warn) {
    if (isOpen()) {
      return read(
          Stream.concat(
              lru(List.of("2", "3", "5", "10"), List.of("1000", "10000", "100000")),
              sampled(Stream.of(List.of("--policy=chance")), List.of("10%", "25%", "50%"))),
          warn);
    }
    Sweep.checkSize(
        Stream.of(samples, hits, bytes, buckets)
            .mapToDouble(values -> Math.max(1, values.size()))
            .reduce(1, (a, b) -> a * b));
    boolean lruOptions = !hits.isEmpty() || !bytes.isEmpty() || !buckets.isEmpty() || label != null;
    List<String> named = policies.isEmpty() ? List.of(lruOptions ? "lru" : "chance") : policies;
    if (lruOptions && named.stream().noneMatch(PolicyGrid::isLru)) {
      warn.accept(
          "--hits, --bytes, --buckets and --label are skipped, because they belong to the lru policy.");
    }
    if (!samples.isEmpty() && named.stream().allMatch("none"::equalsIgnoreCase)) {
      warn.accept("--sample is skipped, because there is no policy.");
    }
    return read(
        named.stream().filter(policy -> !policy.equalsIgnoreCase("none")).flatMap(this::settings),
        warn);
  }

  private static boolean isLru(String policy) {
    return policy.toLowerCase(Locale.ROOT).startsWith("lru");
  }

  private Stream<List<String>> settings(String policy) {
    return sampled(
        isLru(policy) ? lru(hits, buckets) : Stream.of(List.of("--policy=" + policy)), samples);
  }

  private Stream<List<String>> lru(List<String> hitCounts, List<String> bucketCounts) {
    Stream<List<String>> settings = times(Stream.of(List.of("--policy=lru")), "--hits", hitCounts);
    settings = times(times(settings, "--buckets", bucketCounts), "--bytes", bytes);
    return times(settings, "--label", word("--label", label));
  }

  private static Stream<List<String>> sampled(Stream<List<String>> settings, List<String> samples) {
    return times(settings, "--sample", samples);
  }

  private List<Promotion> read(Stream<List<String>> settings, Consumer<String> warn) {
    Set<String> warnings = new LinkedHashSet<>();
    List<Promotion> promotions =
        times(settings, "--stats-enable-with-id", word("--stats-enable-with-id", statsId))
            .map(options -> internal ? plus(options, "--internal-enabled") : options)
            .map(options -> PluginOptions.parse(options, warnings::add))
            .distinct()
            .toList();
    warnings.forEach(warn);
    return promotions;
  }

  private static List<String> word(String flag, @Nullable String value) {
    if (value != null && !value.matches("[\\p{Graph}&&[^\"\\\\]]+")) {
      throw new InputException("remap.config needs one word here, without quotes or backslashes.")
          .at(flag);
    }
    return Stream.ofNullable(value).toList();
  }

  private static Stream<List<String>> times(
      Stream<List<String>> settings, String flag, List<String> values) {
    return values.isEmpty()
        ? settings
        : settings.flatMap(
            options -> values.stream().map(value -> plus(options, flag + "=" + value.strip())));
  }

  private static List<String> plus(List<String> options, String option) {
    return Stream.concat(options.stream(), Stream.of(option)).toList();
  }
}
