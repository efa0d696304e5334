/** Living in someone else's JVM. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.embedding;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
