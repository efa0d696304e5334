/** Polygraph's origin server, which makes up every object from its URL. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.origin;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
