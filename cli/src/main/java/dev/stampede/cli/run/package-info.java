/** The native commands that run or check a plan. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.run;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
