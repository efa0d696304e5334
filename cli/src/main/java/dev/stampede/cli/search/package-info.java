/** {@code stampede search}: the highest rate at which a plan holds its thresholds. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.search;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
