/** Polygraph's robots: the driver of a {@code polygraph} workload. */
@NullMarked
package dev.stampede.node.polygraph;

import org.jspecify.annotations.NullMarked;
