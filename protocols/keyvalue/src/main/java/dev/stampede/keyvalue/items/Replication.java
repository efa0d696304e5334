package dev.stampede.keyvalue.items;

import dev.stampede.document.Default;

/**
 * Makes the servers copies of each other, where otherwise each holds its own objects.
 *
 * @param writers how many of the servers, from the first, take writes
 * @param fanOut whether the client writes to every writer, for servers that do not replicate
 */
public record Replication(int writers, @Default("false") boolean fanOut) {}
