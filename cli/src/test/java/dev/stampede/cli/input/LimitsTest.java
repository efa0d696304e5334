package dev.stampede.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.stampede.cli.Stampede;
import dev.stampede.cli.fixture.Run;
import dev.stampede.testing.Spawned;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits of docs/limits.md, in a JVM with a heap of 256 MB. */
class LimitsTest {
  private static final int MB = 1 << 20;
  private static final String PHASE = "phases: [{duration: 1s}]\n";

  @TempDir Path directory;
  private final List<Case> cases = new ArrayList<>();

  /** A command, which has to end with this exit code and print this. */
  private record Case(Path directory, int exit, String shown) {}

  @Test
  void pastALimitComesARefusalThatNamesIt() throws IOException {
    refuses(Reader.PLAN, "\n".repeat(32 * MB + 1), "limit of 33,554,432 bytes");
    refuses(
        Reader.PLAN,
        "a: €" + "x".repeat(31 * MB),
        ":1: the line is longer than the limit of 4,194,304");
    refuses(Reader.PLAN, "[".repeat(MB), "limit of 32 levels");
    refuses(
        Reader.PLAN,
        "- &a0 x\n" + each(40, i -> "- &a" + (i + 1) + " [*a" + i + "]\n"),
        ":33: the nesting");
    refuses(
        Reader.PLAN,
        "- &a0 x\n" + each(9, i -> "- &a" + (i + 1) + " [" + ("*a" + i + ",").repeat(9) + "]\n"),
        "200,000 values");
    refuses(
        Reader.PLAN,
        "- &a " + "x".repeat(MB) + "\n" + "- *a\n".repeat(99),
        "33,554,432 characters");
    Path body = Files.write(directory.resolve("body"), new byte[16 * MB]);
    refuses(
        Reader.PLAN,
        "workloads:\n" + posting(body).repeat(60) + PHASE,
        "20,971,520 bytes together");
    refuses(
        Reader.CAMPAIGN,
        "plan: plan.yaml\nmatrix:\n" + each(10, i -> "  a" + i + ": [1, 2]\n"),
        "1,024 points");
    refuses(
        Reader.CAMPAIGN,
        "plan: plan.yaml\nmatrix: {a: {b: {" + each(257, i -> "k" + i + ": 1,") + "}}}",
        "256 fields");
    refuses(Reader.MEMASLAP, "\n".repeat(MB + 1), "1,048,576 bytes");
    refuses(Reader.MEMASLAP, "value\n" + "2 1 1\n".repeat(100_000), "1000 rows");
    refuses(Reader.PGL, "\n".repeat(MB + 1), "1,048,576 bytes");
    refuses(Reader.PGL, ";".repeat(MB), "250,000 words");
    refuses(Reader.PGL, "int a = " + "(".repeat(100_000), "200 levels");
    refuses(Reader.PGL, "\"" + "\\\"".repeat(500_000), "quote is not closed");
    refuses(Reader.TABLE, "size_distr s = {\n" + "1 1\n".repeat(10_001), "10,000 bins");
    refuses(Reader.REMAP, "\n".repeat(16 * MB + 1), "16,777,216 bytes");
    refuses(Reader.REMAP, "map " + "a \\\n".repeat(MB), "1,000 words");
    refuses(Reader.REMAP, "x\n".repeat(MB), "Is this a remap.config?");
    refuses(Reader.REMAP, each(100_001, i -> "map /" + i + " http://a/\n"), "100,000 map rules");
    refuses(Reader.URL_LIST, each(1_000_001, i -> "/" + i + "\n"), "1,000,000 URLs");
    refuses(Reader.URL_LIST, "/" + "x".repeat(8_000), "8,000 bytes");
    refuses(Reader.FOREIGN_TRACE, each(65_537, i -> "http://h" + i + "/\n"), "65,536 hosts");
    refuses(Reader.TRACE, "1 a 5\n" + "x".repeat(MB + 1), ":2: the line is longer");
    byte[] bomb =
        Zstd.compress(("1 a 5\n" + ("#".repeat(999) + "\n").repeat(70_000)).getBytes(UTF_8));
    add(Reader.TRACE, bomb, 2, "500 times its size");
    refuses("polyclt --origin 127.0.0.1:1 --robots 1000001 --goal 1", "1,000,000");
    refuses(
        "polyclt --origin 127.0.0.1:1 --robots 1000000 --do_ios no --goal 1", "The clients need");
    refuses("memaslap -s 127.0.0.1:1 -c 1000 -w 1000k -x 1", "The clients need");

    runAll();
  }

  @Test
  void upToALimitASmallHeapWillDo() throws IOException {
    Path body = Files.write(directory.resolve("body"), new byte[16 * MB]);
    String saved = Reader.PLAN.read(directory, "workloads:\n" + posting(body) + PHASE).out();
    accepts(Reader.PLAN, saved, "base64");
    String rule = " http://127.0.0.1:1/ @plugin=cache_promote.so @pparam=--policy=lru\n";
    accepts(Reader.REMAP, each(5_000, i -> "map /" + i + "/" + rule) + Samples.REMAP, ",10,0.7,");
    accepts(Reader.MEMASLAP, "KEY\n".repeat(100_000) + Samples.MEMASLAP, "left out: 99,900.");

    runAll();
  }

  private static String posting(Path body) {
    return "- http: {url: 'http://127.0.0.1:1/', body: {file: " + body + "}}\n";
  }

  private static String each(int count, IntFunction<String> piece) {
    return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
  }

  private void refuses(String command, String cause) throws IOException {
    add(Files.createTempDirectory(directory, "case"), List.of(command.split(" ")), 2, cause);
  }

  private void refuses(Reader reader, String text, String cause) throws IOException {
    add(reader, text.getBytes(UTF_8), 2, cause);
  }

  private void accepts(Reader reader, String text, String shown) throws IOException {
    add(reader, text.getBytes(UTF_8), 0, shown);
  }

  private void add(Reader reader, byte[] bytes, int exit, String shown) throws IOException {
    Path own = Files.createTempDirectory(directory, "case");
    add(own, reader.prepare(own, bytes), exit, shown);
  }

  private void add(Path own, List<String> command, int exit, String shown) throws IOException {
    Files.write(own.resolve("command"), command);
    cases.add(new Case(own, exit, shown));
  }

  private void runAll() throws IOException {
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Batch.class.getName());
    Object[] command = Stream.concat(java, cases.stream().map(Case::directory)).toArray();
    try (Spawned batch = Spawned.program(directory, command)) {
      Run.of(batch, null).expectExit(0);
    }
    SoftAssertions softly = new SoftAssertions();
    for (Case each : cases) {
      String printed = Files.readString(each.directory.resolve("printed"));
      String brief = printed.substring(0, Math.min(printed.length(), 30_000));
      softly.assertThat(brief).contains(each.shown);
      softly
          .assertThat(printed.substring(printed.length() - 6))
          .as(each.shown)
          .isEqualTo("exit " + each.exit);
    }
    softly.assertAll();
  }

  /** Runs the command in each directory, since a JVM for each would take too long. */
  static final class Batch {
    public static void main(String[] directories) throws IOException {
      for (String directory : directories) {
        String[] words = Files.readAllLines(Path.of(directory, "command")).toArray(String[]::new);
        try (PrintWriter printed = new PrintWriter(directory + "/printed", UTF_8)) {
          int exit = Stampede.run(words, printed, printed);
          printed.print("exit " + exit);
        }
      }
      System.exit(0);
    }
  }
}
