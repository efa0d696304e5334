/** Drives a {@code redis} workload. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.redis.client;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
