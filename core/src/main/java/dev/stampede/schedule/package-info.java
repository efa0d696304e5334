/**
 * When phases run and requests are due. Times are nanoseconds from the run's start, and are always
 * passed in.
 */
@NullMarked
package dev.stampede.schedule;

import org.jspecify.annotations.NullMarked;
