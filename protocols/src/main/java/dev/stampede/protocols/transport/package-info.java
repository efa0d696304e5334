/** Event loops, timers and client connections on Netty. */
@NullMarked
package dev.stampede.protocols.transport;

import org.jspecify.annotations.NullMarked;
