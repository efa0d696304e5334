/** Reads memcached's stats. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.memcached.counters;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
