/** Reads memcached's stats. */
@NullMarked
package dev.stampede.memcached.counters;

import org.jspecify.annotations.NullMarked;
