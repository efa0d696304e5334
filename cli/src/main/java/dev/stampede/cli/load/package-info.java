/**
 * What every command that makes load shares: its flags, and the way from a plan to an exit code.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.load;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
