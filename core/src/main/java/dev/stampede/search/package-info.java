/**
 * The search for the highest rate that holds. It chooses rates, and knows nothing of how they are
 * tried.
 */
@NullMarked
package dev.stampede.search;

import org.jspecify.annotations.NullMarked;
