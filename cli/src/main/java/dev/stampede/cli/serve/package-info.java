/** The commands that run a server for load to be aimed at. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.serve;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
