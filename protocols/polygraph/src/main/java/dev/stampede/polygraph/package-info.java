/** Web Polygraph's protocol, as the engine finds it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
