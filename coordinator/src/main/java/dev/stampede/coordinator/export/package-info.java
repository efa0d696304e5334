/** A saved run in the formats of other tools. */
@NullMarked
package dev.stampede.coordinator.export;

import org.jspecify.annotations.NullMarked;
