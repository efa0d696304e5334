/** What the traffic in a trace is like, and the command that imitates it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.trace.profile;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
