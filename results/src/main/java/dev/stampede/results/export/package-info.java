/** A saved run in the formats of other tools. */
@NullMarked
package dev.stampede.results.export;

import org.jspecify.annotations.NullMarked;
