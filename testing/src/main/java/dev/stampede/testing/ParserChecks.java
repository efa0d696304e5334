package dev.stampede.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The tests that every module runs on its own parsers. */
public abstract class ParserChecks {
  private final String covered;
  private final List<FuzzTarget> targets;

  /**
   * Checks these targets, of which the {@link Parser}s are also given their samples in pieces.
   *
   * @param covered the classes whose coverage guides the fuzzer, as globs with colons between them
   */
  protected ParserChecks(String covered, FuzzTarget... targets) {
    this.covered = covered;
    this.targets = List.of(targets);
  }

  @TestFactory
  protected Stream<DynamicTest> givesTheSameResultWhereverTheBytesAreSplit() {
    return DynamicTest.stream(
        targets.stream().filter(Parser.class::isInstance).map(Parser.class::cast),
        parser -> parser.getClass().getSimpleName(),
        Parser::checkEverySplit);
  }

  @Test
  protected void jazzerFindsNoCrashAndNoSplitThatMatters(@TempDir Path directory)
      throws IOException, InterruptedException {
    Fuzzer.run(directory, 10_000, covered, targets);
  }
}
