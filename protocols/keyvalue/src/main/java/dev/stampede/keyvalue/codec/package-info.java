/** What every key-value protocol has: requests, what their replies said, and how both are coded. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.keyvalue.codec;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
