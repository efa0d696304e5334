package dev.stampede.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RequestListLibraryTest {
  @Test
  void listsRangesAndChecksRunOnBuiltInServers(@TempDir Path directory) throws IOException {
    Path file = Files.writeString(directory.resolve("urls"), "http://127.0.0.1:1/bytes/5000\n");
    LoadPlan plan =
        LoadPlan.builder()
            .workload(
                HttpWorkload.ofFile(file)
                    .name("parts")
                    .ranges(RangeSpec.ofLength("100").offset("unif(0,4000)"))
                    .expect(ExpectSpec.reply().status(206).header("Content-Range", "/5000$")))
            .workload(
                HttpWorkload.of("http://127.0.0.1:1")
                    .name("pages")
                    .request(HttpRequestSpec.of("/{n}").name("page").weight(2))
                    .request(
                        HttpRequestSpec.of("http://127.0.0.1:1/bytes/x")
                            .expect(ExpectSpec.reply().status(400).body("Refused"))))
            .phase(PhaseSpec.ofRequests(400))
            .threshold("errors == 0")
            .threshold("completed{name=page} > 0")
            .threshold("completed{status=400} > 0")
            .threshold("parts.ranges_compared > 0")
            .maxLag(Duration.ofSeconds(30))
            .build();

    try (BuiltInServers servers = BuiltInServers.startFor(plan);
        LoadGenerator generator = LoadGenerator.inProcess()) {
      LoadResult result = generator.run(servers.plan());

      assertThat(result.passed()).as("%s", result).isTrue();
      // The origin counts the requests that it serves, and not those that it refuses.
      assertThat(servers.of("parts").counters())
          .containsEntry("requests", 400 - result.total().counters().get("status.400"));
    }
  }
}
