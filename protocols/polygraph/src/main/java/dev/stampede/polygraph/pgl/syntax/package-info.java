/** The grammar of Polygraph's workload language, and errors in its syntax. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.pgl.syntax;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
