/** memaslap's config files. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.memcached.memaslap;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
