package dev.stampede.stats;

/**
 * A percentile that moved steadily: where it was in the first third of the time, and in the last.
 */
public record LatencyDrift(double percentile, long fromUs, long toUs) {}
