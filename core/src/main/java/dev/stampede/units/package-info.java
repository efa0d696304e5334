/** Quantities as people write them: times, sizes, rates, ratios and addresses. */
@NullMarked
package dev.stampede.units;

import org.jspecify.annotations.NullMarked;
