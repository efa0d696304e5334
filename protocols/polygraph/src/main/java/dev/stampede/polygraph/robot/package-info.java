/** Polygraph's robots: the driver of a {@code polygraph} workload. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.robot;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
