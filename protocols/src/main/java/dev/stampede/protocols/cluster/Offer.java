package dev.stampede.protocols.cluster;

import dev.stampede.schedule.Capacity;

/**
 * What a node says of itself.
 *
 * @param process tells this process from another that took the same name
 * @param coordinator the incarnation that first welcomed it, or 0
 * @param unanswered its greetings since the last answer
 */
public record Offer(long process, long coordinator, int unanswered, Capacity capacity) {}
