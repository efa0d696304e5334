/** The search for the highest rate that holds. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.search;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
