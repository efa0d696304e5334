/** Where plans run, whatever that is. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.run;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
