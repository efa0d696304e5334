/** What every key-value protocol has: requests, what their replies said, and how both are coded. */
@NullMarked
package dev.stampede.keyvalue.codec;

import org.jspecify.annotations.NullMarked;
