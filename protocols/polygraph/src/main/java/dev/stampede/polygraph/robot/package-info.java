/** Polygraph's robots: the driver of a {@code polygraph} workload. */
@NullMarked
package dev.stampede.polygraph.robot;

import org.jspecify.annotations.NullMarked;
