/**
 * The client of any key-value protocol: what each Concurrency sends, where to, and what it makes of
 * the replies.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.keyvalue.client;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
