/** The target's own counters, read at the edges of phases and sampled in between. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.coordinator.counters;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
