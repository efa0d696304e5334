/** What a run found: the totals, the verdict and the shape of result.json. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.results;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
