/** Polygraph's commands: their options, console and monitor. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.polygraph;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
