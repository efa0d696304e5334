/** Polygraph's commands: their options, console and monitor. */
@NullMarked
package dev.stampede.cli.polygraph;

import org.jspecify.annotations.NullMarked;
