/**
 * What Polygraph's robots and origin put in messages so that any cache between them can be checked.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.polygraph.wire;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
