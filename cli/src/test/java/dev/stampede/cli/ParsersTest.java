package dev.stampede.cli;

import dev.stampede.cli.memaslap.ConfigFiles;
import dev.stampede.cli.promotion.RemapFiles;
import dev.stampede.testing.Fuzzer;
import dev.stampede.testing.Parser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParsersTest {
  static List<Parser> parsers() {
    return List.of(new ConfigFiles(), new RemapFiles());
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void givesTheSameResultWhereverTheBytesAreSplit(Parser parser) throws IOException {
    parser.checkEverySplit();
  }

  @Test
  void jazzerFindsNoCrashAndNoSplitThatMatters(@TempDir Path directory) throws Exception {
    Fuzzer.run(directory, 3, "dev.stampede.**", parsers());
  }
}
