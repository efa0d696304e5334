/** Web Polygraph's protocol, as the engine finds it. */
@NullMarked
package dev.stampede.polygraph;

import org.jspecify.annotations.NullMarked;
