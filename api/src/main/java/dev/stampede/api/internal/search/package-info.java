/** The search for the highest rate that holds. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.search;

import org.jspecify.annotations.NullMarked;
