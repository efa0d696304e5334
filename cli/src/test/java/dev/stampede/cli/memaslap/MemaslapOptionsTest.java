package dev.stampede.cli.memaslap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.memcached.plan.MemcachedTraffic;
import dev.stampede.plan.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemaslapOptionsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-T4 -o0.9 -t30s;               --threads 4 --overwrite=0.9 --time=30s",
        "--conc 4 --thr=2 --o 0.5 --ti 1m; -c 4 -T 2 -o 0.5 -t 60S",
        "-RBbw1K;                       -R -B -b -w 1024",
        "-c 2 stray -c 8 -- -c 9;       -c 8",
        "--se 127.0.0.1:11211 --seed 1; -s 127.0.0.1",
        "-T 1 -c 16 -t 600s -w 10k -n 1 -d 1; -X 1024",
        "--timeout 1s --timeout 2s;     --timeout 2s",
        "-P 2k;                         --tps=2048"
      })
  void spellingsThatGetoptTakesAsOneGiveOnePlan(String one, String other) {
    assertThat(printPlan(one).expectExit(0).out()).isEqualTo(printPlan(other).expectExit(0).out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--ver 1;          could mean --verify or --verbose or --version",
        "--stat-freq=10s;  Did you mean --stat_freq?",
        "-Rq;              Unknown option -q in -Rq",
        "--udp=1;          --udp takes no value",
        "\u2013division=50; typographic dash",
        "-t 2;             --time: \"2\" is not a time",
        "-x 10k;           --execute_number: \"10k\" is not a whole number",
        "-w 0k;            --win_size: size must be from 1",
        "-v 2;             --verify: a ratio must be",
        "-S 1500ms;        --stat_freq: the period is a whole number",
        "-a;               needs a --division",
        "-a -U -d 2;       Give one",
        "-U -n 2;          --conn_sock: several sockets need TCP",
        "-U -X 2000;       --fixed_size: a 2,000-byte value does not fit a UDP request",
        "-p 1;             --rep_write: replication needs at least two servers",
        "--ttl 5s;         adjust --exp_verify"
      })
  void refusesBeforeAnyTrafficAndNamesTheOption(String options, String message) {
    Run run = printPlan(options).expectExit(2);

    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aPrintedPlanCanBeRunAsItIs() throws IOException {
    String plan =
        printPlan("-s 127.0.0.1:1,127.0.0.1:2 -p 2 -e 0.1 -v 1 -d 9 -P 1k").expectExit(0).out();
    Path file = Files.writeString(directory.resolve("plan.yaml"), plan);

    assertThat(Run.command("run", file, "--print-plan").expectExit(0).out()).isEqualTo(plan);
  }

  @Test
  void takesServersFromTheEnvironmentAndTheConfigFromHome() throws IOException {
    Files.writeString(directory.resolve(".memslap.cnf"), "key\n30 30 1\n");
    Map<String, String> environment =
        Map.of("MEMCACHED_SERVERS", "127.0.0.1:1, 127.0.0.1", "HOME", directory.toString());

    Plan plan =
        new MemaslapTranslator(new MemaslapOptions(), environment, warning -> {})
            .builder()
            .bind(Plan.class);

    MemcachedTraffic traffic = (MemcachedTraffic) plan.workloads().get(0).traffic();
    assertThat(traffic.servers()).hasToString("[127.0.0.1:1, 127.0.0.1:11211]");
    assertThat(traffic.settings().profile().longestKey()).isEqualTo(30);
    assertThat(plan.phases().get(0).goal().preload()).isTrue();
  }

  @Test
  void showsItsVersionAndHelp() {
    assertThat(Run.command("memaslap", "-V").expectExit(0).out()).startsWith("memaslap v1.0");
    assertThat(Run.command("memaslap", "--hel").expectExit(0).out())
        .contains("--rep_write", "Examples:");
  }

  private Run printPlan(String options) {
    return Run.command(
        Memaslap.arguments(directory, Memaslap.USUAL, "-s 127.0.0.1 --print-plan " + options));
  }
}
