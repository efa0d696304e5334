/** Traffic Server's cache_promote policies, shared by the proxy and the simulator. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.promotion.policy;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
