package dev.stampede.cluster;

import dev.stampede.schedule.Capacity;
import java.util.Map;

/**
 * What a node says of itself.
 *
 * @param process tells this process from another that took the same name
 * @param coordinator the incarnation that first welcomed it, or 0
 * @param unanswered its greetings since the last answer
 * @param protocols the fingerprint of each protocol that it has, by name
 */
public record NodeOffer(
    long process,
    long coordinator,
    int unanswered,
    Capacity capacity,
    Map<String, Long> protocols) {}
