/** The commands that set up a standing cluster and look after its runs. */
@NullMarked
package dev.stampede.cli.cluster;

import org.jspecify.annotations.NullMarked;
