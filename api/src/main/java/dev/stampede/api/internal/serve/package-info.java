/** Running the built-in servers. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.serve;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
