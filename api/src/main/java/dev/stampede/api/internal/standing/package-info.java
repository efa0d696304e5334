/** Starting a standing cluster's members. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.standing;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
