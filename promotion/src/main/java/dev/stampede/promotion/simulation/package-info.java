/** Promotion policies tried offline, on a cache that holds only keys and sizes. */
@NullMarked
package dev.stampede.promotion.simulation;

import org.jspecify.annotations.NullMarked;
