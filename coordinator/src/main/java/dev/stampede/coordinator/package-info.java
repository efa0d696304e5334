/** The Coordinator actor: it keeps the roster of nodes and conducts runs on them. */
@NullMarked
package dev.stampede.coordinator;

import org.jspecify.annotations.NullMarked;
