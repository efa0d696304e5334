/** Evaluates Polygraph's workload language. It knows nothing of plans or traffic. */
@NullMarked
package dev.stampede.polygraph.pgl.language;

import org.jspecify.annotations.NullMarked;
