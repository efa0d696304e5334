/** The run directory. */
@NullMarked
package dev.stampede.coordinator.store;

import org.jspecify.annotations.NullMarked;
