package dev.stampede.stats;

/**
 * What a set of figures is about. The operation and target are empty for what belongs to the
 * workload as a whole.
 */
public record SeriesKey(String workload, String operation, String target) {}
