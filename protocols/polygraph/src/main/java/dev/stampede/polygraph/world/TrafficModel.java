package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import dev.stampede.units.Ratio;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What is requested, apart from when and how. The offered hit ratio is recurrence times
 * cachability, so either one of {@code hitRatio} and {@code recurrence} fixes the other.
 */
public record TrafficModel(
    @Nullable Ratio hitRatio,
    @Nullable Ratio recurrence,
    @Default("[{}]") List<ContentType> contents,
    @Default("{}") World world,
    @Default("{}") Popularity popularity,
    @Nullable Locality locality) {

  public TrafficModel {
    contents = List.copyOf(contents);
    ContentType.checkTogether(contents);
    check(
        hitRatio == null || recurrence == null,
        "recurrence",
        "give a hit ratio or a recurrence, not both: each follows from the other.");
    double cachable = cachableShare(contents);
    if (hitRatio != null) {
      check(
          hitRatio.value() <= cachable + 1e-9,
          "hit_ratio",
          String.format(
              Locale.ROOT,
              "a hit ratio of %s is impossible when %.4g%% of replies are cachable. Lower it, or"
                  + " make more replies cachable.",
              hitRatio,
              100 * cachable));
    }
    check(
        world.prefilled() == 0 || cachable > 0,
        "world.prefilled",
        "no object can be prefilled when no reply is cachable.");
  }

  /** The share of direct requests whose reply is cachable. */
  public double cachableShare() {
    return cachableShare(contents);
  }

  /** The share of direct requests that ask for an object again. */
  public double repeatShare() {
    if (world.uniqueUrls() != null) {
      return 0;
    } else if (hitRatio != null && hitRatio.value() > 0) {
      return Math.min(1, hitRatio.value() / cachableShare());
    }
    return recurrence == null ? 0 : recurrence.value();
  }

  /** The hit ratio that a cache with no limits would give to direct requests. */
  public double offeredHitRatio() {
    return repeatShare() * cachableShare();
  }

  /** The mean size of a directly requested object, in bytes. */
  public double meanSize() {
    return contents.stream().mapToDouble(type -> type.weight() * type.size().bytes().mean()).sum()
        / totalWeight(contents);
  }

  /**
   * The mean of something about objects, added up over a direct request and the embedded objects
   * that follow it, of which a share is fetched.
   */
  public double perVisit(double fetched, ToDoubleFunction<ContentType> amount) {
    Map<String, Double> sums = new HashMap<>();
    // Embedding has no cycles, so each round settles at least one more level.
    for (int round = 0; round < contents.size(); round++) {
      for (ContentType type : contents) {
        double weights = type.embeds().values().stream().mapToDouble(weight -> weight).sum();
        double children =
            type.embeds().entrySet().stream()
                .mapToDouble(
                    child -> child.getValue() / weights * sums.getOrDefault(child.getKey(), 0.0))
                .sum();
        double count =
            type.embeddedCount() == null
                ? 0
                : Math.min(ObjectTraits.MOST_EMBEDDED, type.embeddedCount().number().mean());
        sums.put(type.name(), amount.applyAsDouble(type) + fetched * count * children);
      }
    }
    return contents.stream()
            .mapToDouble(type -> type.weight() * sums.getOrDefault(type.name(), 0.0))
            .sum()
        / totalWeight(contents);
  }

  private static double cachableShare(List<ContentType> types) {
    return types.stream().mapToDouble(type -> type.weight() * type.cachableShare()).sum()
        / totalWeight(types);
  }

  static double totalWeight(List<ContentType> types) {
    return types.stream().mapToDouble(ContentType::weight).sum();
  }
}
