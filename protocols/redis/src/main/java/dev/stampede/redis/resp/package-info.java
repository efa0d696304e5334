/** RESP's framing, and a blocking connection for questions that are not load. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.redis.resp;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
