/** The target's own counters, read at the edges of phases. */
@NullMarked
package dev.stampede.coordinator.counters;

import org.jspecify.annotations.NullMarked;
