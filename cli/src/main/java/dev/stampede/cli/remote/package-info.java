/** The client of a standing coordinator's API. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.remote;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
