/**
 * The request path. A shard is one workload on one event loop: it paces, times and accounts for
 * requests, and its clients speak the protocol.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.shard;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
