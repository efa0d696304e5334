/** The JSON Schemas of plans and campaigns. Internal: it may change in any release. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.api.internal.schema;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
