/** Traffic Server's remap.config: which URLs a proxy serves, from where, under which policy. */
@NullMarked
package dev.stampede.remap;

import org.jspecify.annotations.NullMarked;
