/** The decisions of a run, free of Akka, sockets and clocks: time is passed in. */
@NullMarked
package dev.stampede.coordinator.control;

import org.jspecify.annotations.NullMarked;
