package dev.stampede.protocols;

import dev.stampede.protocols.http.HttpReplies;
import dev.stampede.protocols.memcached.MemcachedReplies;
import dev.stampede.protocols.memcached.StrayDatagrams;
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
    return List.of(new HttpReplies(), new MemcachedReplies());
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void givesTheSameResultWhereverTheBytesAreSplit(Parser parser) throws IOException {
    parser.checkEverySplit();
  }

  @Test
  void jazzerFindsNoCrashAndNoSplitThatMatters(@TempDir Path directory) throws Exception {
    Fuzzer.run(
        directory,
        3,
        "dev.stampede.protocols.**",
        List.of(new HttpReplies(), new MemcachedReplies(), new StrayDatagrams()));
  }
}
