/** The control API of a standing coordinator: its runs, their store, and what clients are told. */
@NullMarked
package dev.stampede.coordinator.api;

import org.jspecify.annotations.NullMarked;
