/** A shared HTTP cache in memory, with Traffic Server's promotion policies. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.promotion.proxy;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
