/** Polygraph's origin server, which makes up every object from its URL. */
@NullMarked
package dev.stampede.servers.origin;

import org.jspecify.annotations.NullMarked;
