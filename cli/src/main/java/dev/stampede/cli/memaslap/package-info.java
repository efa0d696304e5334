/** The memaslap command: the original's options, config file and output, over Stampede's engine. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.memaslap;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
