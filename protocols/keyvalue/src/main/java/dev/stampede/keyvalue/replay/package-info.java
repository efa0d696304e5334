/**
 * Turns the lines of a trace into key-value commands, and remembers what a replay needs of each
 * key.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.keyvalue.replay;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
