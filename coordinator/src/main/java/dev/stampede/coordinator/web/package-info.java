/** A small HTTP server for the control API and the probes: routes, limits, TLS and the token. */
@NullMarked
package dev.stampede.coordinator.web;

import org.jspecify.annotations.NullMarked;
