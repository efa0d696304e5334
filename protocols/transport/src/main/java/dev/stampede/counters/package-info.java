/** How a protocol reads a target's own counters. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.counters;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
