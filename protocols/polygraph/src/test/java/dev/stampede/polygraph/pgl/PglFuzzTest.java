package dev.stampede.polygraph.pgl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.testing.FuzzTarget;
import dev.stampede.testing.Fuzzer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Any text is a workload, or gets an error with its place. */
public class PglFuzzTest implements FuzzTarget {
  @Override
  public List<String> samples() {
    return List.of(
        Workloads.RICH,
        Workloads.AGENTS + "use(S, R);",
        "print(['h[1-2]:8-9': 5%, 1..3] ** 2, '2001/01/01 10:00', -2KB/sec);");
  }

  @Override
  public void check(byte[] input) {
    Workloads.mustBeHandled(new String(input, UTF_8));
  }

  @Test
  void jazzerFindsOnlyCleanErrors(@TempDir Path directory) throws Exception {
    Fuzzer.run(directory, 20_000, "dev.stampede.polygraph.pgl.**", List.of(this));
  }
}
