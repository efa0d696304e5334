/**
 * The stampede command. Each command reads flags or files into a plan, and holds no traffic logic.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.cli;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
