/** Plans and numbers in words. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.text;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
