/** {@code stampede search}: the highest rate at which a plan holds its thresholds. */
@NullMarked
package dev.stampede.cli.search;

import org.jspecify.annotations.NullMarked;
