package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.results.Figures;
import dev.stampede.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PacingFlagsTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n";

  @TempDir Path directory;
  private final AtomicLong seen = new AtomicLong();

  @Test
  void anOverloadedTargetShowsWhatItServedAndIsNotBlamedOnTheGenerator() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(
                socket -> {
                  Thread.sleep(20);
                  seen.incrementAndGet();
                  ScriptedServer.write(socket, OK);
                }))) {
      Run run =
          Run.load(
                  directory,
                  "http",
                  server.url(),
                  "--rate",
                  "1000/s",
                  "--arrival",
                  "even",
                  "--duration",
                  "3s",
                  "-c",
                  2,
                  "--max-lag",
                  "1500ms")
              .expectExit(0);

      Figures total = run.total();
      assertThat(total.scheduled()).isEqualTo(3_000);
      assertThat(total.completed()).isEqualTo(seen.get()).isLessThanOrEqualTo(304);
      assertThat(total.throughput() * 3).isBetween(seen.get() - 4.01, seen.get() + 0.01);
      assertThat(total.sendLagUs().max()).isGreaterThan(1_500_000);
      assertThat(run.out()).contains("never sent");
    }
  }

  @Test
  void theSeedAloneDecidesTheArrivals() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(
            ScriptedServer.eachRequest(socket -> ScriptedServer.write(socket, OK)))) {
      List<Long> scheduled =
          Stream.of(5, 5, 6)
              .map(
                  seed ->
                      Run.load(
                              directory,
                              "http",
                              server.url(),
                              "--rate",
                              "20k/s",
                              "--duration",
                              "200ms",
                              "--threads",
                              1,
                              "--seed",
                              seed)
                          .total()
                          .scheduled())
              .toList();

      assertThat(scheduled.get(0)).isEqualTo(scheduled.get(1)).isNotEqualTo(scheduled.get(2));
    }
  }
}
