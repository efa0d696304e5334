package dev.stampede.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.coordinator.api.RunStatus;
import dev.stampede.polygraph.origin.Origin;
import dev.stampede.testing.FullCollection;
import dev.stampede.testing.RealMemcached;
import dev.stampede.testing.Spawned;
import dev.stampede.units.Endpoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Short runs in a row on one cluster. {@code -Dsoak.runs=200} makes it the full soak. */
@EnabledOnOs(OS.LINUX)
@Timeout(1_800)
class SoakTest {
  private static final int RUNS = Integer.getInteger("soak.runs", 24);
  private static final int KINDS = 4;
  private static final int REQUESTS = 60;

  /** Idle workers and connections come and go. A leak of one a run exceeds this. */
  private static final int SLACK = 6;

  @TempDir Path home;

  @Test
  void runsInARowLeaveThreadsDescriptorsAndHeapFlat() throws IOException {
    try (RealMemcached memcached = RealMemcached.start(home);
        Origin origin = Origin.start(new Endpoint("127.0.0.1", 0));
        TestCluster cluster = new TestCluster(home)) {
      cluster.mend();
      int half = RUNS / 2;
      run(cluster, memcached, origin, 0, half);
      Map<String, Footprint> before = measure(cluster, half);
      run(cluster, memcached, origin, half, RUNS);
      Map<String, Footprint> after = measure(cluster, RUNS);

      assertThat(origin.answered() + memcached.stat("cmd_get") + memcached.stat("cmd_set"))
          .isEqualTo((long) RUNS * REQUESTS);
      after.forEach(
          (name, footprint) -> assertFlat(name, before.get(name), footprint, RUNS - half));
    }
  }

  /** The coordinator keeps each run's line for its list, and that is all. */
  private static void assertFlat(String name, Footprint before, Footprint after, int runs) {
    assertThat(after.unpooledThreads())
        .as("%s: %s", name, after.threads())
        .isLessThanOrEqualTo(before.unpooledThreads() + SLACK);
    assertThat(after.descriptors()).as(name).isLessThanOrEqualTo(before.descriptors() + SLACK);
    assertThat(after.heapBytes()).as(name).isLessThan(before.heapBytes() + (1 << 20));
    assertThat(after.grownSince(before, runs / 2).keySet())
        .as(name)
        .filteredOn(type -> type.startsWith("dev.stampede."))
        .isSubsetOf(RunStatus.class.getName());
  }

  private static void run(
      TestCluster cluster, RealMemcached memcached, Origin origin, int from, int to) {
    for (int run = from; run < to; run++) {
      String command =
          switch (run % KINDS) {
            case 0 -> "http " + origin.address() + " --connections 12";
            case 1 -> "memcached " + memcached.address() + " --connections 12 --rate 2000/s";
            case 2 -> "polyclt --origin " + origin.address() + " --robots 12 --goal " + REQUESTS;
            default -> "memaslap -s " + memcached.address() + " -c 12 -B -x " + REQUESTS;
          };
      String goal = run % KINDS < 2 ? " --requests " + REQUESTS : "";
      cluster.load((Object[]) (command + goal).split(" ")).expectExit(0);
    }
  }

  private Map<String, Footprint> measure(TestCluster cluster, int runs) {
    // A command in this process keeps its connection to the API until it is collected.
    FullCollection.run();
    cluster.mend();
    Map<String, Spawned> members = new TreeMap<>(Map.of("coordinator", cluster.coordinator()));
    TestCluster.NAMES.forEach(name -> members.put(name, cluster.node(name)));
    Map<String, Footprint> footprints = new TreeMap<>();
    members.forEach((name, member) -> footprints.put(name, Footprint.of(member, home)));
    System.out.println("soak after " + runs + " runs: " + footprints);
    return footprints;
  }
}
