/** JSON Schemas for plans and campaigns, derived from the records that read them. */
@NullMarked
package dev.stampede.cli.schema;

import org.jspecify.annotations.NullMarked;
