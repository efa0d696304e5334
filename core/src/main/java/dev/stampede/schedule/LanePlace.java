package dev.stampede.schedule;

/** A lane's number, from 0, among the lanes that carry its workload over the whole cluster. */
public record LanePlace(int number, int count) {}
