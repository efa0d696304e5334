package dev.stampede.cli.polygraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.StampedeProcess;
import dev.stampede.results.Figures;
import dev.stampede.testing.Ports;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RobotsTest {
  @TempDir Path directory;

  @Test
  void onePlanDescribesTheRobotsAndTheirOrigins() throws IOException {
    Path plan =
        Files.writeString(
            directory.resolve("web.yaml"),
            """
            workloads:
              - concurrency: 4
                polygraph:
                  origins: [127.0.0.1:%d, 127.0.0.1:%d]
                  recurrence: 50%%
                  contents:
                    - {name: page, size: 3KB, checksum: 50%%, embeds: {image: 1}, embedded_count: 3}
                    - {name: image, weight: 0, size: 1KB, cachable: 100%%}
            phases: [{requests: 2000}]
            """
                .formatted(Ports.free(), Ports.free()));
    try (Spawned origin = StampedeProcess.start(directory, "serve", "origin", "--plan", plan)) {
      origin.awaitOutput("listening.*\n.*listening");
      Run run = Run.load(directory, "run", plan).expectExit(0);
      Figures total = run.total();
      long embedded = total.counter("embedded");

      assertThat(embedded).isCloseTo(1_500, within(12L));
      assertThat(total.counter("miss_bytes"))
          .isEqualTo(1_024 * (embedded + 3 * (2_000 - embedded)));
      assertThat(total.offeredHitRatio()).isCloseTo(0.5, within(0.08));
      assertThat(total.hitRatio()).isZero();
      assertThat(run.result().targets())
          .hasSize(2)
          .allMatch(target -> target.figures().completed() > 400);
    }
  }
}
