/** Stampede's own console: progress, the summary, and a plan in words. */
@NullMarked
package dev.stampede.cli.console;

import org.jspecify.annotations.NullMarked;
