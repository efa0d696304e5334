/** A small memcached that speaks the text protocol, for trying things with nothing installed. */
@NullMarked
package dev.stampede.servers.memcached;

import org.jspecify.annotations.NullMarked;
