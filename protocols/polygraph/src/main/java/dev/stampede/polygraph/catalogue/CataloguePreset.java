package dev.stampede.polygraph.catalogue;

/** A class of a CDN's traffic. */
public enum CataloguePreset {
  WEB,
  VIDEO,
  DOWNLOADS
}
