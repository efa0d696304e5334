package dev.stampede.schedule;

/**
 * How far into its trace a shard may go. It sends no line before the coordinator has noted a claim
 * to it, so a node that takes the shard over can go on from there and repeat nothing.
 *
 * @param upTo the position of the first line that is not claimed
 * @param left how many of the shard's lines in that phase are not claimed
 */
public record LineClaim(ShardId shard, long upTo, int phase, long left) {}
