/** Traffic Server's cache_promote policies, shared by the proxy and the simulator. */
@NullMarked
package dev.stampede.promotion.policy;

import org.jspecify.annotations.NullMarked;
