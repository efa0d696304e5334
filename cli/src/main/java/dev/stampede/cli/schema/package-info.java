/** JSON Schemas for plans and campaigns, derived from the records that read them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.schema;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
