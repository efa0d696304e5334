/** The control API of a standing coordinator: its runs, their store, and what clients are told. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.coordinator.api;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
