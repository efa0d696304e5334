/** What is counted about the hits and misses of HTTP caches, and what follows from it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.hits;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
