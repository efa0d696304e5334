package dev.stampede.polygraph.pgl.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.input.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterpreterTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          2 + 3 * 2 ^ 2 => 38
          7 / 2 => 3
          -7 / 2 => -3
          7 % 4 => 3
          7.0 / 2 => 3.5
          25% * 1e3 => 250
          50/sec => 50/sec
          10 / 2min * 6min => 30
          30 / (15/sec) => 2sec
          1hour - 10% * 1hour => 3240sec
          1year / 1day => 365
          1.5KB + 0 => 1536Byte
          1MB / 1KB => 1024
          8Kb => 1024Byte
          1MB / (1KB * 512/sec) => 2sec
          16Kb/sec => 2048Byte/sec
          '1970/01/02 00:01' => 86460sec
          1 < 2 && !(2msec > 1sec) => true
          ! 1 == 2 => true
          yes || no && no => true
          on ^^ true => false
          "a" + "b" == "ab" => true
          int(3.9) + count([1, [2, 3]]) => 6
          min(3sec, 0, 1min) => 0sec
          max([1, 2.5], 2) => 2.5
          1 .. 2 + 2 => [1, 2, 3, 4]
          ["a", "b"] ** 2 => [a, b, a, b]
          "u[8-10]" => [u8, u9, u10]
          ["a": 50%, "b", "c"] => [a: 0.5, b: 0.25, c: 0.25]
          [["a", "b"]: 25%, "c"] => [a: 0.125, b: 0.125, c: 0.75]
          '127.0.1-2.1:80-81' => [127.0.1.1:80, 127.0.1.1:81, 127.0.2.1:80, 127.0.2.1:81]
          'lo0::127.0.0.9:80/22' => 127.0.0.9:80
          '[::1]:80' => [::1]:80
          'h[1-2].test:80' => [h1.test:80, h2.test:80]
          unif(0, 2KB) => unif(0Byte,2048Byte)
          1 /* a /* nested */ comment */ + 1 => 2
          """)
  void worksOutExpressions(String expression, String expected) {
    assertThat(printed("print(" + expression + ");")).containsExactly(expected);
  }

  @Test
  void assignmentsAndArraysTakeCopies() {
    assertThat(
            printed(
                """
                Content a = { kind = "old"; mime.type = "text/css"; };
                Content b = a;
                Content[] list = [ a ];
                a = { kind = "new"; };
                a.mime.type = "text/html";
                print(a.kind, " ", a.mime.type, " ", b.kind, " ", b.mime.type, " ", list);
                """))
        .containsExactly("new text/html old text/css [Content \"old\"]");
  }

  @Test
  void useTakesTheRecordAsItIsThen() {
    Program program = run("Robot r = { kind = \"first\"; }; use(r); r.kind = \"second\"; use(r);");

    assertThat(program.used())
        .extracting(LocatedValue::text)
        .containsExactly("Robot \"first\"", "Robot \"second\"");
  }

  @Test
  void aRecordsBlockUpdatesItAndSeesOuterNames() {
    assertThat(
            printed(
                """
                time base = 2sec;
                Goal g = { duration = base; };
                g = { int twice = 2; xactions = int(twice * duration / 1sec); errors = g.xactions; };
                { int base = 7; print(base); }
                print(g.duration, " ", g.xactions, " ", g.errors, " ", base);
                """))
        .containsExactly("7", "2sec 4 4 2sec");
  }

  @Test
  void takesOneBranch() {
    assertThat(
            printed("if 1 > 2 then { print(1); } else if on then { print(2); } else { print(3); }"))
        .containsExactly("2");
  }

  @Test
  void aListOfNamesSharesOutAnArrayOrCopiesAValue() {
    assertThat(
            printed(
                """
                int[] a; int[] b; Goal g; float f;
                [a, b] = 1 .. 4;
                print(a, b);
                [a: 30%, b] = 1 .. 100;
                print(count(a), " ", count(b), " ", max(a) > 30);
                [g.errors, f] = 50%;
                print(g.errors + f);
                """))
        .containsExactly("[1, 2][3, 4]", "30 70 true", "1");
  }

  @Test
  void weightsThatDoNotAddUpAreScaledWithAWarning() {
    assertThat(printed("print([1: 10%, 2: 30%]);"))
        .containsExactly(
            "the weights add up to 40.0%, and are scaled to 100%.", "[1: 0.25, 2: 0.75]");
  }

  @Test
  void typesThatCannotBeUsedCanStillBeDeclared() {
    assertThat(
            printed(
                """
                Bench b = { client_side = { addr_space = [ 'lo::127.1.0-99.1-250/22' ]; }; };
                SpreadAs scheme = { agents_per_addr = 3; };
                AddrMap map; DnsResolver dns; StatsSample sample; Proxy proxy; SslWrap wrap;
                Phase p = { script = { every someGoal do { anything(); } }; };
                print(count(b.client_side.addr_space));
                """))
        .containsExactly("25000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          int x = 1.5; => 1:9: expected int, not float. Round it down with int().
          time t = 5; => 1:10: expected time, not int. Give the number a unit.
          Content c = { size = 10KB; }; => 1:22: expected size_distr, not size. For a fixed value, write const(
          Content c = { size = exp(10); }; => 1:22: expected size_distr, not int_distr.
          Robot r = { req_rat = 1/sec; }; => 1:13: "req_rat" is not declared, and is not a field of Robot. Did you mean "req_rate"?
          Robot r; r.orgins = []; => 1:12: Robot has no field "orgins". Did you mean "origins"?
          Robt r; => 1:1: unknown type "Robt".
          int x; int x; => 1:12: "x" is already declared.
          int x = 1; x = undef(); int y = x; => 1:33: "x" has no value yet.
          int x = 2147483647 + 1; => 1:20: an int is limited to 32 bits.
          float x = 1 / 0; => 1:13: this divides by zero.
          print(1sec + 1KB); => 1:12: time + size has no meaning.
          print(unif(1sec, 1KB)); => 1:7: unif cannot mix time with size.
          print(10B); => 1:7: unknown unit "B".
          print(23p); => 1:7: unknown unit "p".
          print(.5); => 1:7: did not expect "." here.
          time t = 5 sec; => 1:12: did not expect "sec" here. A unit follows its number with no space.
          int x = 1 => 1:10: did not expect the end of the file here. Is a ';' missing?
          print('127.0.0.256'); => 1:7: '127.0.0.256' is not an address.
          print('2001/02/30'); => 1:7: there is no such date
          print("open); => 1:7: this quote is not closed
          int x; /* /* */ => 1:8: this comment never ends.
          int x; #define y => 1:8: the only directive is #include.
          if no then { print(`id`); } => 1:20: a backtick would run a shell command
          if no then { system("id"); } => 1:14: system() would run a shell command
          addr[] a = robotAddrs(1, 2); => 1:12: robotAddrs() is not supported.
          note_substitutes(1); => 1:1: note_substitutes() is not supported.
          every 1 do { } => 1:1: "every" belongs in a phase's script
          working_set_cap(1); working_set_length(1sec); => 1:21: the working set is already limited
          print(1 .. 2000000000); => 1:9: this makes 2,000,000,000 items, and the limit is 100,000.
          print([1 ** 1000] ** 2000000000); => 1:19: this makes 2,000,000,000,000 items
          print('0-255.0-255.0-255.0-255'); => 1:7: this makes 16,777,216 items
          """)
  void namesThePlaceAndCauseOfAMistake(String text, String message) {
    assertThatThrownBy(() -> run(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("w.pg:" + message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "[", "{", "-", "!", "1+", "int(", "if on then {} else "})
  void refusesDeepNesting(String opening) {
    String start = opening.matches("\\{|if.*") ? "" : "int x = ";

    assertThatThrownBy(() -> run(start + opening.repeat(40_000) + "1;"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit of 200 levels");
  }

  @Test
  void refusesManyArraysThatAreEachAllowed() {
    assertThatThrownBy(() -> run("int[] a = 1 .. 100000;" + "a = a;".repeat(1_000)))
        .hasMessageContaining("limit of 5,000,000");
  }

  @Test
  void searchesTheDirectoriesInOrderAndNotBesideTheFile() throws IOException {
    write("one/root.pg", "#include \"x.pg\"\nprint(x, table(\"t.pgd\"));");
    write("two/x.pg", "int x = 2;");
    write("three/x.pg", "int x = 3;");
    write("three/t.pgd", "size_distr t = {\n10 1\n20:30 3\n}");
    write("one/sub/outer.pg", "#include \"beside.pg\"");
    write("one/sub/beside.pg", "");
    SearchPath path =
        new SearchPath(Stream.of("one", "two", "three").map(directory::resolve).toList());
    Notes notes = new Notes();

    runFile("root.pg", path, notes);

    assertThat(notes.lines())
        .singleElement()
        .asString()
        .endsWith("root.pg:2:1: 2bins(10Byte=1,20Byte..30Byte=3)");
    assertThatThrownBy(() -> runFile("sub/outer.pg", path, notes))
        .hasMessageContaining("outer.pg:1:1: there is no file \"beside.pg\"");
  }

  @Test
  void anErrorInAnIncludedFileNamesThatFile() throws IOException {
    write("root.pg", "#include \"part.pg\"");
    write("part.pg", "\n\n  int x = on;");

    assertThatThrownBy(() -> runFile("root.pg")).hasMessageContaining("part.pg:3:11: expected int");
  }

  @Test
  void refusesIncludesThatCycleNestOrMultiply() throws IOException {
    write("a.pg", "#include \"b.pg\"");
    write("b.pg", "#include \"./a.pg\"");
    for (int i = 0; i < 30; i++) {
      write(i + ".pg", i == 29 ? "" : ("#include \"" + (i + 1) + ".pg\"\n").repeat(4));
    }

    assertThatThrownBy(() -> runFile("a.pg"))
        .hasMessageContaining("b.pg:1:1")
        .hasMessageContaining("includes itself");
    assertThatThrownBy(() -> runFile("0.pg")).hasMessageContaining("limit of 16");
    assertThatThrownBy(() -> runFile("15.pg")).hasMessageContaining("256 includes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void readsAFileSavedOnWindows(String charset) throws IOException {
    Files.writeString(
        directory.resolve("w.pg"),
        "\uFEFF// caf\u00e9\r\nRobot\u00a0r;\r\nuse(r);",
        Charset.forName(charset));

    assertThat(runFile("w.pg").used())
        .singleElement()
        .extracting(LocatedValue::place)
        .asString()
        .endsWith("w.pg:3:5");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(directory.resolve(name).getParent());
    Files.writeString(directory.resolve(name), text);
  }

  private Program runFile(String name) {
    return runFile(name, new SearchPath(List.of(directory)), new Notes());
  }

  private static Program runFile(String name, SearchPath path, Notes notes) {
    return Interpreter.run(Source.read(path.find(name)), path, notes);
  }

  private static Program run(String text) {
    return run(text, new Notes());
  }

  private static Program run(String text, Notes notes) {
    return Interpreter.run(new Source(Path.of("w.pg"), text), new SearchPath(List.of()), notes);
  }

  private static List<String> printed(String text) {
    Notes notes = new Notes();
    run(text, notes);
    return notes.lines().stream().map(line -> line.split(": ", 2)[1]).toList();
  }
}
