/** Running plans on a standing cluster, through its API. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.remote;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
