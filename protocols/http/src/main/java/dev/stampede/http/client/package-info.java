/** The HTTP client under every HTTP workload, and the drivers for a fixed URL and for a trace. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.client;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
