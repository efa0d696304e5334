/** HTTP/1.1 on the wire, read in place. */
@NullMarked
package dev.stampede.http.wire;

import org.jspecify.annotations.NullMarked;
