/** The immutable, validated description of a run. Each record here is a section of a YAML plan. */
@NullMarked
package dev.stampede.plan;

import org.jspecify.annotations.NullMarked;
