/** The commands that run a server for load to be aimed at. */
@NullMarked
package dev.stampede.cli.serve;

import org.jspecify.annotations.NullMarked;
