package dev.stampede.keyvalue.items;

/**
 * What of a trace's lines a protocol can carry.
 *
 * @param anyKeyBytes whether a key may hold blanks and control bytes
 * @param casTokens whether a gets gives a token that a cas can use on any connection
 */
public record LineLimits(
    int longestKey, boolean anyKeyBytes, int longestTtlSeconds, boolean casTokens) {}
