package dev.stampede.promotion.simulation;

import dev.stampede.promotion.policy.Eviction;
import dev.stampede.units.Size;

/** The cache on which admissions are compared. Its size counts bodies only. */
public record CacheShape(Size size, Eviction eviction) {}
