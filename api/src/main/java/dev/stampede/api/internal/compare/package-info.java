/** Judging one saved result against another. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.compare;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
