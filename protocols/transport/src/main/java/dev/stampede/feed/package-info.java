/** Reads a trace off the event loops, puts it in order of time and deals its lines to shards. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.feed;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
