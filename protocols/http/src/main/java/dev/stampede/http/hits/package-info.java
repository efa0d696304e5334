/** What is counted about the hits and misses of HTTP caches, and what follows from it. */
@NullMarked
package dev.stampede.http.hits;

import org.jspecify.annotations.NullMarked;
