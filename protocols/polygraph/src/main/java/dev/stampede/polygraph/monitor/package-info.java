/** The status messages that polyclt and polysrv send to a monitor. */
@NullMarked
package dev.stampede.polygraph.monitor;

import org.jspecify.annotations.NullMarked;
