/** Evaluates Polygraph's workload language. It knows nothing of plans or traffic. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.pgl.language;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
