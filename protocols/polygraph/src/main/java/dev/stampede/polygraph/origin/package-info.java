/** Polygraph's origin server, which makes up every object from its URL. */
@NullMarked
package dev.stampede.polygraph.origin;

import org.jspecify.annotations.NullMarked;
