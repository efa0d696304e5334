/** Judging one saved result against another. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.compare;

import org.jspecify.annotations.NullMarked;
