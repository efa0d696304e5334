/**
 * Runs Stampede from Java. Build or read a {@link dev.stampede.api.LoadPlan}, give it to a {@link
 * dev.stampede.api.LoadGenerator}, and get a {@link dev.stampede.api.LoadResult}.
 *
 * <pre>{@code
 * try (BuiltInServer server = BuiltInServer.memcached();
 *     LoadGenerator generator = LoadGenerator.inProcess()) {
 *   LoadResult result =
 *       generator.run(
 *           LoadPlan.builder()
 *               .workload(MemcachedWorkload.of(server.address()).rate(500))
 *               .phase(PhaseSpec.ofDuration(Duration.ofSeconds(10)))
 *               .threshold(ThresholdSpec.percentileBelow(99, Duration.ofMillis(5)))
 *               .build());
 * }
 * }</pre>
 *
 * <p>The library prints nothing, never exits the JVM and installs no shutdown hook. No method takes
 * or returns null. Shares run from 0 to 1, and rates are requests a second.
 *
 * <p>Later releases keep all that is in this package and in {@code dev.stampede.api.junit}. They
 * may add classes, methods and enum constants. Every other package of Stampede is internal, and may
 * change in any release.
 */
@API(status = API.Status.STABLE, since = "0.1.0")
@NullMarked
package dev.stampede.api;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
