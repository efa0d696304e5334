/** The grammar of Polygraph's workload language, and errors in its syntax. */
@NullMarked
package dev.stampede.polygraph.pgl.syntax;

import org.jspecify.annotations.NullMarked;
