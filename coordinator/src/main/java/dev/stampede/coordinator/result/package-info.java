/** What a run found: the totals, the verdict and the shape of result.json. */
@NullMarked
package dev.stampede.coordinator.result;

import org.jspecify.annotations.NullMarked;
