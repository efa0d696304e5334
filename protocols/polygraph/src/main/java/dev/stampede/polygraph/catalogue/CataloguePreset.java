package dev.stampede.polygraph.catalogue;

/** Catalogues like three classes of a CDN's traffic. docs/cache.md gives the sources. */
public enum CataloguePreset {
  WEB(1_000_000, 0.8, "logn(48KB,150KB)", 0.1),
  VIDEO(200_000, 0.7, "logn(460KB,460KB)", 0.05),
  DOWNLOADS(320_000, 1.0, "logn(2900KB,6MB)", 0.01);

  final long objects;
  final double zipfExponent;
  final String size;
  final double oneHit;

  CataloguePreset(long objects, double zipfExponent, String size, double oneHit) {
    this.objects = objects;
    this.zipfExponent = zipfExponent;
    this.size = size;
    this.oneHit = oneHit;
  }
}
