/** The objects that a key-value workload stores and reads, and how it chooses among them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.keyvalue.items;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
