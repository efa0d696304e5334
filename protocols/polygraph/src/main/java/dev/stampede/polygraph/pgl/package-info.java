/** Reads a workload in Polygraph's language, PGL, into a plan. */
@NullMarked
package dev.stampede.polygraph.pgl;

import org.jspecify.annotations.NullMarked;
