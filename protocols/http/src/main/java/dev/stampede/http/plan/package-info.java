/** The plan sections of HTTP workloads. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.plan;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
