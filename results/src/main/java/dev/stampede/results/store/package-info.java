/** The run directory. */
@NullMarked
package dev.stampede.results.store;

import org.jspecify.annotations.NullMarked;
