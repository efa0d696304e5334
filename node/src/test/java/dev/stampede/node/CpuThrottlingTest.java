package dev.stampede.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files are laid out as in proc(5) and the kernel's documents for cgroup v1 and v2. */
class CpuThrottlingTest {
  private static final String V2_MOUNT =
      "30 24 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n";
  private static final String SLICE = "sys/fs/cgroup/system.slice/";
  private static final String SERVICE = SLICE + "stampede.service/";

  @TempDir Path root;

  @Test
  void aServicesQuotaIsReadFromItsOwnGroupAndNotFromANeighbours() throws IOException {
    process("0::/system.slice/stampede.service\n", V2_MOUNT);
    v2(SERVICE + "cpu.stat", 7_000_000);
    v2(SLICE + "other.service/cpu.stat", 0);
    write("sys/fs/cgroup/cpu.stat", "usage_usec 5\n");
    CpuThrottling throttling = started();

    v2(SERVICE + "cpu.stat", 7_250_000);
    v2(SLICE + "other.service/cpu.stat", 900_000);

    assertThat(throttling.secondsSinceLast()).isEqualTo(0.25);
    assertThat(throttling.secondsSinceLast()).isZero();
  }

  @Test
  void theMostThrottledOfTheGroupAndItsAncestorsCountsInEachInterval() throws IOException {
    process("0::/system.slice/stampede.service\n", V2_MOUNT);
    v2(SERVICE + "cpu.stat", 9_000_000);
    v2(SLICE + "cpu.stat", 0);
    CpuThrottling throttling = started();

    v2(SERVICE + "cpu.stat", 9_125_000);
    v2(SLICE + "cpu.stat", 500_000);

    assertThat(throttling.secondsSinceLast()).isEqualTo(0.5);
  }

  @Test
  void aContainerSeesALimitAboveItsNamespaceInTheLocalFile() throws IOException {
    process("0::/\n", V2_MOUNT);
    v2("sys/fs/cgroup/cpu.stat", 0);
    write("sys/fs/cgroup/cpu.stat.local", "throttled_usec 0\n");
    CpuThrottling throttling = started();

    write("sys/fs/cgroup/cpu.stat.local", "throttled_usec 750000\n");

    assertThat(throttling.secondsSinceLast()).isEqualTo(0.75);
  }

  @Test
  void version1IsReadInNanosecondsWhereItHoldsTheCpuController() throws IOException {
    process(
        "5:cpuset:/\n4:cpu,cpuacct:/docker/ab:c/inner\n0::/\n",
        """
        31 30 0:27 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw
        32 30 0:28 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset
        33 30 0:29 /docker/ab:c /my\\040groups/cpu,cpuacct ro master:9 - cgroup cgroup rw,cpu,cpuacct
        """);
    v2("sys/fs/cgroup/unified/cpu.stat", 0);
    write("my groups/cpu,cpuacct/inner/cpu.stat", "nr_throttled 0\nthrottled_time 0\n");
    write("my groups/cpu,cpuacct/cpu.stat", "nr_throttled 1\nthrottled_time 1000000000\n");
    CpuThrottling throttling = started();

    write("my groups/cpu,cpuacct/cpu.stat", "nr_throttled 9\nthrottled_time 2500000000\n");

    assertThat(throttling.secondsSinceLast()).isEqualTo(1.5);
  }

  @Test
  void aGroupWithoutTheCpuControllerIsNotThrottled() throws IOException {
    process("0::/system.slice\n", V2_MOUNT);
    write(SLICE + "cpu.stat", "usage_usec 5\nuser_usec 3\nsystem_usec 2\n");

    assertThat(started().secondsSinceLast()).isZero();
  }

  @Test
  void theFigureIsUnknownWhereTheProcesssGroupCannotBeRead() throws IOException {
    assertThat(started().secondsSinceLast()).as("with no /proc").isNull();

    process("0::/system.slice/stampede.service\n", V2_MOUNT);
    v2("sys/fs/cgroup/cpu.stat", 0);
    assertThat(started().secondsSinceLast()).as("with only the mount's root").isNull();
  }

  private CpuThrottling started() {
    CpuThrottling throttling = new CpuThrottling(root);
    throttling.restart();
    return throttling;
  }

  private void process(String groups, String mounts) throws IOException {
    write("proc/self/cgroup", groups);
    write("proc/self/mountinfo", "24 1 8:1 / / rw - ext4 /dev/sda1 rw\n" + mounts);
  }

  private void v2(String file, long micros) throws IOException {
    write(file, "usage_usec 5\nnr_throttled 3\nthrottled_usec " + micros + "\nnr_bursts 0\n");
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text);
  }
}
