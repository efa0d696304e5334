/** Distributions and seeds. */
@NullMarked
package dev.stampede.random;

import org.jspecify.annotations.NullMarked;
