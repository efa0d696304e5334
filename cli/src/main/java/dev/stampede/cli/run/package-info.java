/** The native commands that run or check a plan. */
@NullMarked
package dev.stampede.cli.run;

import org.jspecify.annotations.NullMarked;
