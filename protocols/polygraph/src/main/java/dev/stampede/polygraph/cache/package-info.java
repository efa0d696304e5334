/** The {@code cache} workload: a catalogue, requested through a cache on the one HTTP client. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.cache;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
