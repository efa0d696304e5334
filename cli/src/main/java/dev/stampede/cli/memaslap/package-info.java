/** The memaslap command: the original's options, config file and output, over Stampede's engine. */
@NullMarked
package dev.stampede.cli.memaslap;

import org.jspecify.annotations.NullMarked;
