/** The commands that set up a standing cluster and look after its runs. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.cluster;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
