package dev.stampede.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.testing.RealNginx;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A replay by the log's clock, and of other methods than reads. */
class PacedReplayTest {
  private static final String LOG =
      """
      time,method,url,size,request_body_size
      100.000,GET,/a,2,0
      110.000,DELETE,/c,2,0
      105.000,POST,/b,2,70000
      """;

  @TempDir Path directory;

  @Test
  void theRunEndsWithTheLogAndBodiesHaveTheirLoggedSize() throws IOException {
    try (RealNginx nginx = RealNginx.start(directory, "", "return 200 ok;")) {
      Run run =
          Run.load(
                  directory,
                  "replay",
                  nginx.url("/"),
                  "--trace",
                  file(LOG),
                  "--speed",
                  "20x",
                  "--methods",
                  "all",
                  "-c",
                  1,
                  "--duration",
                  "1h")
              .expectExit(0);

      assertThat(run.total().completed()).isEqualTo(3);
      assertThat(run.total().seconds()).isBetween(0.5, 60.0);
      assertThat(nginx.awaitRequests(3))
          .map(line -> line.replaceFirst(" 200 \\d+", ""))
          .containsExactly("GET /a - -", "POST /b 70000 -", "DELETE /c - -");
    }
  }

  @Test
  void whatCannotBePacedOrSentIsRefusedByName() throws IOException {
    assertThat(refusal(LOG, "--speed", "1x", "--rate", "5/s"))
        .contains("--rate", "either the speed or the rate");
    assertThat(refusal(LOG, "--speed", "fast")).contains("--speed", "is not a speed");
    assertThat(refusal("/a\n", "--speed", "1x")).contains("trace.csv", "a speed needs the time");
    assertThat(refusal(LOG, "--methods", "CONNECT")).contains("--methods", "CONNECT");
  }

  private String refusal(String log, String... flags) throws IOException {
    Stream<Object> command =
        Stream.of("replay", "127.0.0.1:1", "--print-plan", "--trace", file(log));
    return Run.command(Stream.concat(command, Stream.of(flags)).toArray()).expectExit(2).err();
  }

  private Path file(String text) throws IOException {
    return Files.writeString(directory.resolve("trace.csv"), text);
  }
}
