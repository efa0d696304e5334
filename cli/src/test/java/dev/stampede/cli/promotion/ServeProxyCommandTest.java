package dev.stampede.cli.promotion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.fixture.Spawned;
import dev.stampede.servers.origin.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeProxyCommandTest {
  @TempDir Path directory;

  @Test
  void servesItsRemapFileUntilItIsStopped() throws IOException {
    try (Origin origin = Origin.start(Promoting.ANY_PORT)) {
      Files.writeString(
          directory.resolve("remap.config"),
          "redirect /old http://new.test/\n"
              + Promoting.rule(
                  "/",
                  "http://" + origin.address(),
                  "--policy=lru --hits=2 --stats-enable-with-id=t"));
      try (Spawned proxy =
          Spawned.stampede(
              directory,
              "serve",
              "proxy",
              "--listen",
              ":0",
              "--admin",
              ":0",
              "--remap",
              "remap.config",
              "--cache-size",
              "1MB")) {
        Visitor visitor =
            new Visitor(
                Integer.parseInt(
                    proxy.awaitOutput("proxy listening on 127.0.0.1:(\\d+)\n").group(1)));
        Visitor admin =
            new Visitor(
                Integer.parseInt(
                    proxy.awaitOutput("admin listening on 127.0.0.1:(\\d+)\n").group(1)));

        assertThat(
                List.of(
                    visitor.hits("GET", "/a"),
                    visitor.hits("GET", "/a"),
                    visitor.hits("GET", "/a")))
            .containsExactly(false, false, true);
        assertThat(admin.pluginStatistics("/stats"))
            .hasSize(8)
            .containsEntry("plugin.cache_promote.t.promoted", 1L);
        proxy.signal("TERM");
        assertThat(proxy.awaitExit(null).expectExit(143).err())
            .contains("Warning: remap.config:1: redirect is not supported");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--cache-size=4TB, needs a larger heap",
    "--admin=nowhere, --admin: ",
    "--origin-timeout=0, at least 1ms",
    "--max-object-size=2GB, --max-object-size must be"
  })
  void badInputIsRefusedBeforeItListens(String flag, String message) throws IOException {
    Path remap = Files.writeString(directory.resolve("remap.config"), "map / http://127.0.0.1:1/");

    assertThat(
            Run.command("serve", "proxy", "--listen", ":0", "--remap", remap, flag)
                .expectExit(2)
                .err())
        .contains(message);
  }
}
