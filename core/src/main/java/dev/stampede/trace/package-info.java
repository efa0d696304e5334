/** Recorded requests: access logs and cache traces, read as a stream. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.trace;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
