/** The simulate command: its flags, its inputs and its output. */
@NullMarked
package dev.stampede.cli.simulate;

import org.jspecify.annotations.NullMarked;
