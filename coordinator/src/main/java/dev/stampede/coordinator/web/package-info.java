/** A small HTTP server for the control API and the probes: routes, limits, TLS and the token. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.coordinator.web;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
