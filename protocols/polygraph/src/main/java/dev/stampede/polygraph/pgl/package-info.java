/** Reads a workload in Polygraph's language, PGL, into a plan. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.pgl;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
