/** Polygraph's traffic model: which object is asked for next, and what each object is like. */
@NullMarked
package dev.stampede.polygraph.world;

import org.jspecify.annotations.NullMarked;
