/** Runs as they go: the live page and Prometheus metrics. */
@NullMarked
package dev.stampede.coordinator.live;

import org.jspecify.annotations.NullMarked;
