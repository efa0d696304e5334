/** The memcached protocol, as the engine finds it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.memcached;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
