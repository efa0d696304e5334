/** HTTP/1.1 on the wire, read in place. */
@NullMarked
package dev.stampede.protocols.http;

import org.jspecify.annotations.NullMarked;
