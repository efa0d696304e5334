/** {@code stampede compare}: two saved results side by side. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.compare;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
