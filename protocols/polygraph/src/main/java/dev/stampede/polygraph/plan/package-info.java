/** The plan's section and phase fields for robots. */
@NullMarked
package dev.stampede.polygraph.plan;

import org.jspecify.annotations.NullMarked;
