/** The memcached driver: what memcached adds to the key-value client, which is UDP and a login. */
@NullMarked
package dev.stampede.memcached.client;

import org.jspecify.annotations.NullMarked;
