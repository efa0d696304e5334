package dev.stampede.world;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import dev.stampede.units.Ratio;
import java.util.List;
import java.util.Locale;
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

  private static double cachableShare(List<ContentType> types) {
    return types.stream().mapToDouble(type -> type.weight() * type.cachableShare()).sum()
        / totalWeight(types);
  }

  static double totalWeight(List<ContentType> types) {
    return types.stream().mapToDouble(ContentType::weight).sum();
  }
}
