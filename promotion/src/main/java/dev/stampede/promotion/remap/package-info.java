/** Traffic Server's remap.config: which URLs a proxy serves, from where, under which policy. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.promotion.remap;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
