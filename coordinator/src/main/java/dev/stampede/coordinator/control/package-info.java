/** The decisions of a run, free of Akka, sockets and clocks: time is passed in. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.coordinator.control;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
