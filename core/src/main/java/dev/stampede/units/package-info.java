/** Quantities as people write them: times, sizes, rates, ratios and addresses. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.units;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
