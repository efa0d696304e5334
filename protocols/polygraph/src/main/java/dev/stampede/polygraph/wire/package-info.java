/**
 * What Polygraph's robots and origin put in messages so that any cache between them can be checked.
 */
@NullMarked
package dev.stampede.polygraph.wire;

import org.jspecify.annotations.NullMarked;
