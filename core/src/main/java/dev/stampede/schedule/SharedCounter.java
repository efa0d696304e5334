package dev.stampede.schedule;

/**
 * A number that one shard tells all the others of its workload, such as how many objects it has
 * made. A newer value replaces an older one.
 */
public record SharedCounter(String workload, int shard, long value) {}
