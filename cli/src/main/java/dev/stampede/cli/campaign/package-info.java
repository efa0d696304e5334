/** {@code stampede campaign}: a plan run over a matrix of settings, several times each. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli.campaign;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
