/** Redis Cluster: hash slots, their owners, and redirects. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.redis.slots;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
