package dev.stampede.schedule;

/**
 * A number that one lane tells all the others of its workload, such as how many objects it has
 * made. A newer mark replaces an older one.
 */
public record Mark(String workload, int lane, long value) {}
