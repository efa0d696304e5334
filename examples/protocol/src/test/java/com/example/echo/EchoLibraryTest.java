package com.example.echo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.api.InvalidInputException;
import dev.stampede.api.LoadGenerator;
import dev.stampede.api.LoadPlan;
import dev.stampede.api.LoadStats;
import dev.stampede.api.PhaseSpec;
import dev.stampede.api.PluginWorkload;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The protocol's own behaviour, through Stampede's library in this JVM. */
@Timeout(180)
class EchoLibraryTest {
  @Test
  void theLongestLinesComeBackWhole() throws IOException {
    try (EchoServer server = new EchoServer(0)) {
      LoadStats total = run(echo(server.address(), "64KB"), 20);

      assertThat(total.completed()).isEqualTo(server.lines.get()).isEqualTo(20);
      assertThat(total.counters()).containsEntry("echoed_bytes", server.bytes.get());
    }
  }

  @Test
  void eachFaultOfTheServerIsAnErrorOfItsKind() throws IOException {
    try (EchoServer server = new EchoServer(0)) {
      server.replies =
          (number, line) ->
              switch (number.intValue()) {
                case 3 -> "X" + line.substring(1);
                case 5 -> "\n";
                case 7 -> "X" + line;
                case 9 -> "x".repeat(70_000);
                case 11 -> "";
                case 13 -> line.strip();
                default -> line;
              };

      LoadStats total = run(echo(server.address(), "10").timeout(Duration.ofSeconds(2)), 20);

      assertThat(total.errorsByKind())
          .isEqualTo(
              Map.of("wrong_echo", 3L, "malformed_reply", 1L, "timeout", 1L, "endless_reply", 1L));
      assertThat(total.completed()).isEqualTo(server.lines.get() - 6).isEqualTo(14);
      assertThat(total.counters()).containsEntry("echoed_bytes", 140L);
    }
  }

  @Test
  void aLineThatIsTooLongIsRefused() {
    assertThatThrownBy(() -> run(echo("127.0.0.1:7007", "1MB"), 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("line_size must be from 2 to 65,536");
  }

  private static PluginWorkload echo(String server, String lineSize) {
    return PluginWorkload.of("echo", Map.of("server", server, "line_size", lineSize))
        .concurrency(1);
  }

  private static LoadStats run(PluginWorkload workload, int requests) {
    LoadPlan plan =
        LoadPlan.builder().workload(workload).phase(PhaseSpec.ofRequests(requests)).build();
    try (LoadGenerator generator = LoadGenerator.inProcess()) {
      return generator.run(plan).total();
    }
  }
}
