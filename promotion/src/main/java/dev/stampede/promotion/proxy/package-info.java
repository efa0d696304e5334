/** A shared HTTP cache in memory, with Traffic Server's promotion policies. */
@NullMarked
package dev.stampede.promotion.proxy;

import org.jspecify.annotations.NullMarked;
