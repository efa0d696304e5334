/** Polygraph's traffic model: which object is asked for next, and what each object is like. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.world;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
