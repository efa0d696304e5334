/** Reads a target's counters as JSON or Prometheus text, from a URL, a socket or a command. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.counters;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
