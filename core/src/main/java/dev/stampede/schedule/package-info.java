/**
 * When phases run and requests are due. Times are nanoseconds from the run's start, and are always
 * passed in.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.schedule;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
