/** The memcached protocol, as the engine finds it. */
@NullMarked
package dev.stampede.memcached;

import org.jspecify.annotations.NullMarked;
