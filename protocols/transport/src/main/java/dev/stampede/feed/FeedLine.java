package dev.stampede.feed;

/**
 * A line that is ready to send.
 *
 * @param position its place in the order of sending, from 0, over all shards and rounds
 * @param due nanoseconds from the run's start, in a replay that has a speed
 * @param key its key's hash, in a replay that keeps each key's order
 * @param prepared what {@link TraceLines#prepare} made of it
 */
public record FeedLine(long position, long due, long key, Object prepared) {}
