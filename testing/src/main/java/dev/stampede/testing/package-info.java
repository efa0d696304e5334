/** What the tests of several modules share: fuzzing, and the check for leaked buffers. */
@NullMarked
package dev.stampede.testing;

import org.jspecify.annotations.NullMarked;
