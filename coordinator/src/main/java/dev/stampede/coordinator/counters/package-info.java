/** The target's own counters, read at the edges of phases. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.coordinator.counters;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
