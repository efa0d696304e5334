package dev.stampede.simulation;

import dev.stampede.promotion.Eviction;
import dev.stampede.units.Size;

/** The cache on which admissions are compared. Its size counts bodies only. */
public record CacheShape(Size size, Eviction eviction) {}
