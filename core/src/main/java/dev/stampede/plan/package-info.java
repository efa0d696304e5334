/** The immutable, validated description of a run. Each record here is a section of a YAML plan. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.plan;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
