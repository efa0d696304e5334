/** What a protocol plugs into: its driver, and the actor that owns each of its clients. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.driver;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
