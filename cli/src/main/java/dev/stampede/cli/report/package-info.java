/** The command that turns saved results into reports and exports. */
@NullMarked
package dev.stampede.cli.report;

import org.jspecify.annotations.NullMarked;
