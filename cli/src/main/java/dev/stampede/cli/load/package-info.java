/**
 * What every command that makes load shares: its flags, and the way from a plan to an exit code.
 */
@NullMarked
package dev.stampede.cli.load;

import org.jspecify.annotations.NullMarked;
