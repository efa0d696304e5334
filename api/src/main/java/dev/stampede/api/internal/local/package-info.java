/** Running plans on this machine. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.local;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
