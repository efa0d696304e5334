/**
 * The search for the highest rate that holds. It chooses rates, and knows nothing of how they are
 * tried.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.search;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
