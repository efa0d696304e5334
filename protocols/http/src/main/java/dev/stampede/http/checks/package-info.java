/** What a reply is held to: the user's expectations, and the range that was asked for. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.http.checks;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
