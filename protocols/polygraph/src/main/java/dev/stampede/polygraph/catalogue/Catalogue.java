package dev.stampede.polygraph.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.random.SizeDistribution;
import dev.stampede.units.Durations;
import dev.stampede.units.Quantity;
import dev.stampede.units.Ratio;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of objects, each requested independently in proportion to rank^-exponent. What is
 * left out stays so, in order that a campaign can vary the preset of a printed plan.
 *
 * @param oneHit the share of requests that are for an object outside the catalogue, which is never
 *     requested again
 * @param id names the objects, so that runs share them; left out, each run has its own
 */
public record Catalogue(
    @Nullable CataloguePreset preset,
    @Nullable Long objects,
    @Nullable Double zipfExponent,
    @Nullable SizeDistribution size,
    @Nullable Ratio oneHit,
    @Nullable Churn churn,
    @Nullable String id) {
  static final long MOST_OBJECTS = 1_000_000_000_000L;

  private static final double STEEPEST = 5;

  public Catalogue {
    long count = requireNonNullElse(objects, CatalogueShape.of(preset).objects());
    InputException.checkRange("objects", count, 1, MOST_OBJECTS);
    InputException.check(
        zipfExponent == null || (zipfExponent >= 0 && zipfExponent <= STEEPEST),
        "zipf_exponent",
        "zipf_exponent must be from 0, where all objects are equally popular, to 5.");
    InputException.check(
        size == null || size.bytes().mean() < Integer.MAX_VALUE,
        "size",
        "an object must be smaller than 2GB.");
    InputException.check(
        churn == null || churn.lastRank(count) <= count,
        "churn.objects",
        "churn cannot replace more objects than the catalogue has.");
    InputException.check(
        id == null || id.matches("[\\w-]{1,64}"),
        "id",
        "a catalogue's id is 1 to 64 letters, digits, dashes and underscores.");
  }

  /** Its fields, with the preset's for those that are left out. */
  CatalogueShape shape() {
    CatalogueShape usual = CatalogueShape.of(preset);
    return new CatalogueShape(
        requireNonNullElse(objects, usual.objects()),
        requireNonNullElse(zipfExponent, usual.zipfExponent()),
        requireNonNullElse(size, usual.size()),
        requireNonNullElse(oneHit, usual.oneHit()));
  }

  /** A few words for people. */
  public String describe() {
    CatalogueShape shape = shape();
    return String.format(Locale.ROOT, "%,d objects of %s", shape.objects(), shape.size())
        + ", Zipf exponent "
        + Quantity.format(shape.zipfExponent())
        + (shape.oneHit().value() > 0 ? ", " + shape.oneHit() + " one-hit" : "")
        + (churn == null ? "" : ", churn every " + Durations.format(churn.every()));
  }
}
