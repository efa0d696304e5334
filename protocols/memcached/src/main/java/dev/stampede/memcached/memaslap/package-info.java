/** memaslap's config files. */
@NullMarked
package dev.stampede.memcached.memaslap;

import org.jspecify.annotations.NullMarked;
