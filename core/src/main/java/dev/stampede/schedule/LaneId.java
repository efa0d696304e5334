package dev.stampede.schedule;

/** A lane as it was first laid out: the indexes of its workload, its node and that node's loop. */
public record LaneId(int workload, int node, int loop) {}
