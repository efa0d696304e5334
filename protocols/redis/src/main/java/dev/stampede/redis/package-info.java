/** The protocol of Redis and Valkey, as the engine finds it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.redis;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
