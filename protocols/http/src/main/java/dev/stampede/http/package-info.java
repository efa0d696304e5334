/** The HTTP protocol, as the engine finds it. */
@NullMarked
package dev.stampede.http;

import org.jspecify.annotations.NullMarked;
