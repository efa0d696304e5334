/** The client's side of memcached's text, meta and binary protocols, over TCP and UDP. */
@NullMarked
package dev.stampede.memcached.codec;

import org.jspecify.annotations.NullMarked;
