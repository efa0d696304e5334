/** Promotion policies tried offline, on a cache that holds only keys and sizes. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.promotion.simulation;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
