/** The Node actor: it joins a coordinator, and runs its part of each plan. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.node;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
