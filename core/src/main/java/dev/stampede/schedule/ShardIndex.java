package dev.stampede.schedule;

/** A shard's number, from 0, among the shards that carry its workload over the whole cluster. */
public record ShardIndex(int number, int count) {}
