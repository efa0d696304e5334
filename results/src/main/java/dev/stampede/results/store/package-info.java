/** The run directory. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.results.store;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
