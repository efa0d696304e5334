/** The simulate command: its flags, its inputs and its output. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.simulate;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
