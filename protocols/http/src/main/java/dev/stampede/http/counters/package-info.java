/** Reads a target's counters from a page of JSON. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.counters;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
