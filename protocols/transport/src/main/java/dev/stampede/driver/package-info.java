/** What a protocol plugs into: its driver, and the actor that owns each of its clients. */
@NullMarked
package dev.stampede.driver;

import org.jspecify.annotations.NullMarked;
