/** The plan section of memcached workloads. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.memcached.plan;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
