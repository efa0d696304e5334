/** Key-value requests as Redis commands, and their replies. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.redis.codec;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
