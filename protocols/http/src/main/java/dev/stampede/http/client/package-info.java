/** The HTTP client under every HTTP workload, and the drivers for a fixed URL and for a trace. */
@NullMarked
package dev.stampede.http.client;

import org.jspecify.annotations.NullMarked;
