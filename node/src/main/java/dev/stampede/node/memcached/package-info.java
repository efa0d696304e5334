/**
 * The memcached driver: what each Concurrency sends, where to, and what it makes of the replies.
 */
@NullMarked
package dev.stampede.node.memcached;

import org.jspecify.annotations.NullMarked;
