/** Reading what a run, campaign or search saved. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.saved;

import org.jspecify.annotations.NullMarked;
