/** The client of a standing coordinator's API. */
@NullMarked
package dev.stampede.cli.remote;

import org.jspecify.annotations.NullMarked;
