/** Microbenchmarks, and the Java programs that bench/run starts. */
@NullMarked
package dev.stampede.bench;

import org.jspecify.annotations.NullMarked;
