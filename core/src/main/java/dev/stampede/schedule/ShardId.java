package dev.stampede.schedule;

/** A shard as it was first laid out: the indexes of its workload, its node and that node's loop. */
public record ShardId(int workload, int node, int loop) {}
