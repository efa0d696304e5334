package dev.stampede.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.testing.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterFlagsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "coordinator --bind 0.0.0.0:0 | --bind: 0.0.0.0:0 can be reached from other machines",
        "coordinator --api 0.0.0.0:0 | --api: 0.0.0.0:0 can be reached from other machines",
        "coordinator --bind 0.0.0.0:0 --insecure | Add --advertise",
        "node --join 127.0.0.1:1 --bind 0.0.0.0:0 | or add --insecure",
        "node | Give --join",
        "node --join my_host:1 | --join: \"my_host\" cannot name a member",
        "node --join 127.0.0.1:1 --bind my_host | --bind: \"my_host\" cannot name a member",
        "node --join 127.0.0.1:1 --advertise a..b | --advertise: \"a..b\" cannot name a member",
        "coordinator --advertise my_host | --advertise: \"my_host\" cannot name a member",
        "node --join 127.0.0.1:1 --origin-plan site.pg | this is a PGL workload",
        "node --join 127.0.0.1:1 --weight 0 | --weight: weight must be from 1 to 100",
        "node --join 127.0.0.1:1 --allow-targets localhost | is not an address range",
        "http 127.0.0.1:1 --detach | --detach: this is for a standing cluster",
        "http 127.0.0.1:1 --coordinator 127.0.0.1:1 --run-id ../up | --run-id: a run's id must be",
        "http 127.0.0.1:1 --set workloads.0.node_labels.zone=a --out target/labels | Add --coordinator",
      })
  void whatCannotWorkIsRefusedByName(String command, String message) {
    assertThat(Run.command((Object[]) command.split(" ")).expectExit(2).err()).contains(message);
  }

  @Test
  void aCoordinatorThatIsNotThereAbortsAndLeavesNoDirectory(@TempDir Path home) {
    Run run = Run.load(home, "http", "127.0.0.1:1", "--coordinator", "127.0.0.1:" + Ports.free());

    assertThat(run.expectExit(3).err()).contains("Cannot reach the coordinator");
    assertThat(run.directory()).doesNotExist();
  }

  @Test
  void aClientSaysThatItWaitsForACoordinatorAndGivesUp(@TempDir Path home) {
    Run run =
        Run.load(
            home,
            "http",
            "127.0.0.1:1",
            "--coordinator",
            "127.0.0.1:" + Ports.free(),
            "--wait",
            "1ms");

    assertThat(run.expectExit(3).err()).containsOnlyOnce("Waiting up to 1ms");
  }

  @Test
  void keysAreNeverOverwrittenAndMustFitTheirCertificate(@TempDir Path home) throws IOException {
    Run.command("certs", home).expectExit(0);
    assertThat(Run.command("certs", home).expectExit(2).err()).contains("never overwritten");
    assertThat(
            Run.command("status", "--coordinator", "127.0.0.1:" + Ports.free(), "--certs", home)
                .expectExit(2)
                .err())
        .contains("coordinator, node or client");
    Files.copy(
        home.resolve("coordinator/tls.key"),
        home.resolve("node/tls.key"),
        StandardCopyOption.REPLACE_EXISTING);

    assertThat(
            Run.command("node", "--join", "127.0.0.1:1", "--certs", home.resolve("node"))
                .expectExit(2)
                .err())
        .contains("tls.key: this is not the key of tls.crt");
  }
}
