/** Counters and histograms: recorded on the event loops, and added up everywhere else. */
@NullMarked
package dev.stampede.stats;

import org.jspecify.annotations.NullMarked;
