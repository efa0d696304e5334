/** A small memcached that speaks the text protocol, for trying things with nothing installed. */
@NullMarked
package dev.stampede.memcached.server;

import org.jspecify.annotations.NullMarked;
