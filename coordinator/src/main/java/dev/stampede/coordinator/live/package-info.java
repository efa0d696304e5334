/** Runs as they go: the live page and Prometheus metrics. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.coordinator.live;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
