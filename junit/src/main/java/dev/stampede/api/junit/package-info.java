/**
 * Load tests in JUnit 5. {@link dev.stampede.api.junit.LoadTest} runs a plan from a file, and
 * {@link dev.stampede.api.junit.LoadTester} one that the test builds. Either fails the test with
 * the verdict's reasons.
 *
 * <p>Later releases keep all that is in this package.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
@NullMarked
package dev.stampede.api.junit;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
