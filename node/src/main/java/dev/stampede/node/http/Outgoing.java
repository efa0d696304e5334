package dev.stampede.node.http;

import io.netty.buffer.ByteBuf;

/**
 * A request that is ready to send.
 *
 * @param bytes never released, and never read through: it may be shared and sent again
 * @param expectedStatus counts as a success even when it is 400 or above
 */
record Outgoing(ByteBuf bytes, boolean head, ReplyCounts replies, int expectedStatus) {}
