/** Reads INFO for a plan's {@code target_counters}. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.redis.counters;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
