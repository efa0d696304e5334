/** A plan over a matrix of settings, with repeats. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.campaign;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
