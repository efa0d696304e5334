/** A plan over a matrix of settings, with repeats. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.campaign;

import org.jspecify.annotations.NullMarked;
