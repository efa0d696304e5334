/** What a run found: the totals, the verdict and the shape of result.json. */
@NullMarked
package dev.stampede.results;

import org.jspecify.annotations.NullMarked;
