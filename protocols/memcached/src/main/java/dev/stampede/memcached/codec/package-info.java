/** The client's side of memcached's text, meta and binary protocols, over TCP and UDP. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.memcached.codec;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
