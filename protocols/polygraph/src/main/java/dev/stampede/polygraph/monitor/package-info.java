/** The status messages that polyclt and polysrv send to a monitor. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.monitor;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
