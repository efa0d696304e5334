/** Stampede's own console: progress, the summary, and a plan in words. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.console;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
