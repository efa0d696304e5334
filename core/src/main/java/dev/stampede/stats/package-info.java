/** Counters and histograms: recorded on the event loops, and added up everywhere else. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.stats;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
