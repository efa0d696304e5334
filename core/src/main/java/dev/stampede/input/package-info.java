/** Reading what users give us, and telling them what is wrong with it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.input;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
