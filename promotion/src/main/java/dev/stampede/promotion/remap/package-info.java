/** Traffic Server's remap.config: which URLs a proxy serves, from where, under which policy. */
@NullMarked
package dev.stampede.promotion.remap;

import org.jspecify.annotations.NullMarked;
