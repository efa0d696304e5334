/** The plan's section and phase fields for robots. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.plan;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
