package dev.stampede.node;

import dev.stampede.protocols.transport.Resolver;

/**
 * What a node is, whatever it runs.
 *
 * @param threads its event loops, unless a plan says how many
 */
public record NodeSettings(String name, int threads, Resolver resolver) {}
