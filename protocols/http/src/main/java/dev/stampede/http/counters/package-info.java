/** Reads a target's counters from a page of JSON. */
@NullMarked
package dev.stampede.http.counters;

import org.jspecify.annotations.NullMarked;
