/** Finds the services that protocols bring. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.plugin;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
