/** The command that turns saved results into reports and exports. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.report;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
