/** A small memcached that speaks the text protocol, for trying things with nothing installed. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.memcached.server;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
