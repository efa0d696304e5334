/** Living in someone else's JVM. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.embedding;

import org.jspecify.annotations.NullMarked;
