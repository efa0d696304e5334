package dev.stampede.polygraph.catalogue;

import dev.stampede.random.SizeDistribution;
import dev.stampede.units.Ratio;
import org.jspecify.annotations.Nullable;

/** The fields of a {@link Catalogue} that a preset gives, with none left out. */
record CatalogueShape(long objects, double zipfExponent, SizeDistribution size, Ratio oneHit) {
  /** A preset's, or the defaults. docs/cache.md gives the sources. */
  static CatalogueShape of(@Nullable CataloguePreset preset) {
    if (preset == null) {
      return of(100_000, 0.8, "logn(20KB,30KB)", 0);
    }
    return switch (preset) {
      case WEB -> of(1_000_000, 0.8, "logn(48KB,150KB)", 0.1);
      case VIDEO -> of(200_000, 0.7, "logn(460KB,460KB)", 0.05);
      case DOWNLOADS -> of(320_000, 1, "logn(2900KB,6MB)", 0.01);
    };
  }

  private static CatalogueShape of(long objects, double exponent, String size, double oneHit) {
    return new CatalogueShape(objects, exponent, SizeDistribution.parse(size), new Ratio(oneHit));
  }
}
