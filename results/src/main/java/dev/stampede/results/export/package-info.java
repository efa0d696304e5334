/** A saved run in the formats of other tools. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.results.export;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
