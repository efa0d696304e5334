/**
 * The client of any key-value protocol: what each Concurrency sends, where to, and what it makes of
 * the replies.
 */
@NullMarked
package dev.stampede.keyvalue.client;

import org.jspecify.annotations.NullMarked;
