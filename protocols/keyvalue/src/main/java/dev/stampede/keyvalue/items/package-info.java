/** The objects that a key-value workload stores and reads, and how it chooses among them. */
@NullMarked
package dev.stampede.keyvalue.items;

import org.jspecify.annotations.NullMarked;
