/** Distributions and seeds. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.random;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
