/** The Coordinator actor: it keeps the registry of nodes and runs plans on them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.coordinator;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
