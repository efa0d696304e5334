/** Microbenchmarks, and the Java programs that bench/run starts. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.bench;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
