/** What the tests of several modules share: fuzzing, and the check for leaked buffers. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.stampede.testing;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
