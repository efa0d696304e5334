/** The memcached driver: what memcached adds to the key-value client, which is UDP and a login. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.memcached.client;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
