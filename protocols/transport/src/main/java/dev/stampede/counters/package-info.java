/** How a protocol reads a target's own counters. */
@NullMarked
package dev.stampede.counters;

import org.jspecify.annotations.NullMarked;
