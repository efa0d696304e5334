/** Event loops, timers and client connections on Netty. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.transport;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
