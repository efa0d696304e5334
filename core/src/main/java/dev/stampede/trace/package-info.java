/** Recorded requests: access logs and cache traces, read as a stream. */
@NullMarked
package dev.stampede.trace;

import org.jspecify.annotations.NullMarked;
