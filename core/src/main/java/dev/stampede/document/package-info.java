/** Records as YAML: one definition of a section serves reading, checking and writing. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.document;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
