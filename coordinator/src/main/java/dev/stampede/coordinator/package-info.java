/** The Coordinator actor: it keeps the registry of nodes and conducts runs on them. */
@NullMarked
package dev.stampede.coordinator;

import org.jspecify.annotations.NullMarked;
