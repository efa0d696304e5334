/** Event loops, timers and client connections on Netty. */
@NullMarked
package dev.stampede.transport;

import org.jspecify.annotations.NullMarked;
