/** The {@code redis} section of a plan. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.redis.plan;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
