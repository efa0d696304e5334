/** HTTP/2 frames (RFC 9113) and header compression (RFC 7541), for a client. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.http2;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
