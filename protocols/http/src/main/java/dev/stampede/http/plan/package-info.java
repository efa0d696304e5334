/** The plan sections of HTTP workloads. */
@NullMarked
package dev.stampede.http.plan;

import org.jspecify.annotations.NullMarked;
