/** HTTP/1.1 on the wire, read in place. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.wire;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
