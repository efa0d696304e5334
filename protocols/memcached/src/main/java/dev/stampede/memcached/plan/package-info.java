/** The plan section of memcached workloads. */
@NullMarked
package dev.stampede.memcached.plan;

import org.jspecify.annotations.NullMarked;
