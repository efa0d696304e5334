/** The JSON Schemas of plans and campaigns. Internal: it may change in any release. */
@NullMarked
package dev.stampede.api.internal.schema;

import org.jspecify.annotations.NullMarked;
