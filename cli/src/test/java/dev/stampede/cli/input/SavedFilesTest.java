package dev.stampede.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.stampede.cli.fixture.Run;
import dev.stampede.cli.remote.CredentialOptions;
import dev.stampede.input.Pem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Every reader, on files as editors, spreadsheets and web pages leave them. */
class SavedFilesTest {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private record Form(String name, Charset charset, UnaryOperator<String> change) {
    byte[] save(String clean) {
      return change.apply(clean).getBytes(charset);
    }
  }

  private static final List<Form> FORMS =
      List.of(
          new Form("a byte-order mark", UTF_8, text -> "\uFEFF" + text),
          new Form("Notepad's UTF-16", UTF_16LE, text -> "\uFEFF" + text.replace("\n", "\r\n")),
          new Form("big-endian UTF-16", UTF_16BE, text -> "\uFEFF" + text),
          new Form("UTF-16 with no mark", UTF_16LE, text -> text),
          new Form("UTF-32", Charset.forName("UTF-32LE"), text -> "\uFEFF" + text),
          new Form("Windows-1252", WINDOWS_1252, text -> text),
          new Form("Windows-1252 behind UTF-8's mark", WINDOWS_1252, text -> "ï»¿" + text),
          new Form("CRLF", UTF_8, text -> text.replace("\n", "\r\n")),
          new Form("CR", UTF_8, text -> text.replace("\n", "\r")),
          new Form("trailing spaces", UTF_8, text -> text.replace("\n", "  \n")),
          new Form("trailing tabs", UTF_8, text -> text.replace("\n", "\t \t\n")),
          new Form("empty rows", UTF_8, text -> "\n" + text.replaceAll("(?<!\\\\)\n", "\n\n \n")),
          new Form(
              "rows of tabs", UTF_8, text -> "\t\n" + text.replaceAll("(?<!\\\\)\n", "\n\t\n")),
          new Form("tabs between words", UTF_8, text -> text.replaceAll("(?<=[:;=,\\d}]) ", "\t")),
          new Form("no final newline", UTF_8, String::stripTrailing),
          new Form("DOS's end of file", UTF_8, text -> text + "\u001a"));

  @TempDir static Path certificates;
  @TempDir Path directory;

  @BeforeAll
  static void makeCertificates() {
    Run.command("certs", certificates.resolve("made")).expectExit(0);
  }

  private static String made(String file) throws IOException {
    return Files.readString(certificates.resolve("made").resolve(file));
  }

  static Stream<Arguments> cleanFiles() throws IOException {
    String twoOfThree = ",3,0.3333333333333333,";
    return Stream.of(
        arguments(Reader.PLAN, Samples.PLAN, List.of("name: café", "rate: 1500/s")),
        arguments(Reader.CAMPAIGN, Samples.CAMPAIGN, List.of("café", "rate: 2500/s")),
        arguments(Reader.MEMASLAP, Samples.MEMASLAP, List.of("20B..30B", "25%")),
        arguments(Reader.PGL, Samples.PGL, List.of("rate: 1.5/s")),
        arguments(Reader.INCLUDE, Samples.INCLUDE, List.of("37.5%")),
        arguments(Reader.TABLE, Samples.TABLE, List.of("=10.5", "=30")),
        arguments(Reader.FOREIGN_TRACE, "http://127.0.0.1:1/café\n", List.of("Robot")),
        arguments(Reader.REMAP, Samples.REMAP, List.of(",10,0.9,", ",10,0.7,")),
        arguments(Reader.URL_LIST, Samples.URLS, List.of(",50,")),
        arguments(Reader.TRACE, Samples.CSV, List.of(twoOfThree)),
        arguments(Reader.TRACE, Samples.LOG, List.of(twoOfThree)),
        arguments(Reader.CA, made("client/ca.crt"), List.of("BEGIN CERTIFICATE")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cleanFiles")
  void everyWayOfSavingGivesTheCleanFilesResult(Reader reader, String text, List<String> shown)
      throws IOException {
    Run clean = reader.read(directory, text).expectExit(0);
    assertThat(clean.out()).contains(shown);

    SoftAssertions softly = new SoftAssertions();
    for (Form form : FORMS) {
      Run run = reader.read(directory, form.save(text));
      softly.assertThat(run.err() + run.out()).as(form.name).isEqualTo(clean.err() + clean.out());
      if (reader == Reader.TRACE) {
        run = reader.read(directory, gzip(form.save(text)));
        softly
            .assertThat(run.err() + run.out())
            .as(form.name + " in gzip")
            .isEqualTo(clean.err() + clean.out());
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cleanFiles")
  void noOutputDependsOnTheLocale(Reader reader, String text) throws IOException {
    Run expected = reader.read(directory, text);
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE", "ar-EG-u-nu-arab")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(reader.read(directory, text)).as(tag).isEqualTo(expected);
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cleanFiles")
  void aWordProcessorsDocumentIsNamedAsOne(Reader reader, String text) throws IOException {
    assertThat(reader.read(directory, "{\\rtf1\\ansi " + text + "}").expectExit(2).err())
        .contains("the file is a rich text (RTF) document");
  }

  @Test
  void keysCertificatesAndTokensMayBeSavedAnyWayToo() throws IOException {
    for (Form form : FORMS) {
      for (String file : List.of("ca.crt", "tls.crt", "tls.key", "token")) {
        Files.write(directory.resolve(file), form.save(made("coordinator/" + file)));
      }
      CredentialOptions options =
          CommandLine.populateCommand(new CredentialOptions(), "--certs", directory.toString());

      assertThat(options.token().orElseThrow().reveal())
          .as(form.name)
          .isEqualTo(made("coordinator/token").strip());
      assertThat(Pem.read(directory.resolve("tls.key")))
          .as(form.name)
          .asString(UTF_8)
          .isEqualTo(made("coordinator/tls.key"));
      assertThatNoException()
          .as(form.name)
          .isThrownBy(options.certificates().orElseThrow()::member);
    }
  }

  static Stream<Arguments> otherSpellings() {
    return Stream.of(
        arguments(
            Reader.PLAN,
            Samples.PLAN,
            Samples.PLAN.replace("k/s", "K/S").replace("2KB", "2kb").replace("min", " Min")),
        arguments(Reader.PLAN, Samples.PLAN, Samples.PLAN.replace("10s", "10\u00a0s\u00a0")),
        arguments(
            Reader.PLAN,
            Samples.PLAN,
            Samples.PLAN.replace("rate: 1.5k/s", "<<: [{rate: 1.5k/s}, {rate: 1/s}]")),
        arguments(Reader.MEMASLAP, Samples.MEMASLAP, Samples.MEMASLAP.replace("value", "VALUE")),
        arguments(Reader.PGL, Samples.PGL, Samples.PGL.replace("/min", "/MIN")),
        arguments(Reader.PGL, Samples.PGL, Samples.PGL.replace("90/min", "90/60Sec")),
        arguments(Reader.TABLE, Samples.TABLE, Samples.TABLE.replace("size_distr", "SIZE_DISTR")),
        arguments(
            Reader.REMAP,
            Samples.REMAP,
            Samples.REMAP.replace("map ", "MAP\u00a0").replace("\\", "\\\u00a0")),
        arguments(Reader.URL_LIST, Samples.URLS, "URL\n;;\n\"/café\"\nb?x=1\n"),
        arguments(Reader.TRACE, Samples.CSV, Samples.CSV.replace("url,size", "URL,Size")),
        arguments(
            Reader.TRACE,
            Samples.CSV,
            "Requests in May;\n;\n" + Samples.CSV.replace(',', ';').replace("1200", "1.200")),
        arguments(Reader.TRACE, Samples.CSV, "sep=;\n/café;1,2E+03\n/b;5\n/café;1200\n"),
        arguments(Reader.TRACE, Samples.CSV, Samples.CSV.replace(',', '\t')));
  }

  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("otherSpellings")
  void anotherSpellingGivesTheSameResult(Reader reader, String clean, String other)
      throws IOException {
    assertThat(other).isNotEqualTo(clean);
    assertThat(reader.read(directory, other).expectExit(0).out())
        .isEqualTo(reader.read(directory, clean).out());
  }

  static Stream<Arguments> mistakes() throws IOException {
    String plan = Samples.PLAN;
    String campaign = Samples.CAMPAIGN;
    String dash = "typographic dash";
    return Stream.of(
        arguments(Reader.PLAN, plan.replace("timeout", "rate"), "plan.yaml:6:", "Remove one"),
        arguments(Reader.PLAN, plan.replace("timeout", "timout"), "plan.yaml:6:", "\"timeout\"?"),
        arguments(
            Reader.PLAN,
            plan.replace("rate: ", "rate: &r ").replace("timeout: 2min", "Rate: *r"),
            "plan.yaml:6:",
            "\"rate\"?"),
        arguments(Reader.PLAN, plan.replace("café", "“café”"), "plan.yaml:1:", "curly quotes"),
        arguments(Reader.PLAN, plan.replace("rate: ", "rate:\u00a0"), "plan.yaml:5:", "no-break"),
        arguments(Reader.PLAN, plan.replace("  ", "\u00a0\u00a0"), "plan.yaml:4:", "no-break"),
        arguments(Reader.PLAN, plan.replace("- duration", "– duration"), "plan.yaml:9:", dash),
        arguments(Reader.PLAN, plan + "seed: −1\n", "plan.yaml:10:", dash),
        arguments(Reader.PLAN, plan.replace("    rate", "\trate"), "plan.yaml:5:", "tabs"),
        arguments(Reader.PLAN, "```yaml\n" + plan + "```\n", "plan.yaml:1:", "Markdown"),
        arguments(Reader.CAMPAIGN, campaign + "plan: b.yaml\n", "campaign.yaml:6:", "twice"),
        arguments(
            Reader.CAMPAIGN,
            campaign + "  workloads.kv.rate: [1/s]\n",
            "campaign.yaml:6:",
            "twice"),
        arguments(Reader.CAMPAIGN, campaign + "repeat: 2\n", "campaign.yaml:6:", "\"repeats\"?"),
        arguments(
            Reader.CAMPAIGN, campaign.replace(".rate", ".rat"), "campaign.yaml:5:", "\"rate\"?"),
        arguments(Reader.MEMASLAP, "key\n–20 30 1\n", "memaslap.cnf:2:", dash),
        arguments(Reader.MEMASLAP, "key\n20 30 0,5\n", "memaslap.cnf:2:", "a point before"),
        arguments(Reader.PGL, "int a = 3 – 1;", "main.pg:1:11:", dash),
        arguments(Reader.PGL, "addr[] a = '127.0.0.1–9';", "main.pg:1:", dash),
        arguments(Reader.PGL, "#include “part.pg”", "main.pg:1:10:", "curly quote"),
        arguments(Reader.PGL, "size a = 2kb;", "main.pg:1:10:", "KB (bytes) or Kb (bits)"),
        arguments(Reader.TABLE, Samples.TABLE.replace(":2000", "–2000"), "sizes.pgd:2:", dash),
        arguments(Reader.REMAP, Samples.REMAP.replace("--hits", "–hits"), "remap.config:2:", dash),
        arguments(Reader.REMAP, Samples.REMAP.replace("--hits", "-—hits"), "remap.config:2:", dash),
        arguments(Reader.REMAP, Samples.REMAP.replace("=3", "=−3"), "remap.config:2:", dash),
        arguments(
            Reader.REMAP,
            Samples.REMAP.replace("--hits=3", "“--hits=3”"),
            "remap.config:2:",
            "curly quote"),
        arguments(Reader.URL_LIST, "url;size\n/a;5\n", "urls:1:", "header of a table"),
        arguments(Reader.URL_LIST, "Our URLs\n/a\n", "urls:1:", "start a title with #"),
        arguments(Reader.TRACE, "url,size\n/a,1 KB\n", "trace:2:", "\"1 KB\" is not a whole"),
        arguments(Reader.TRACE, "url,size\n/a,1,200\n", "trace:2:", "too many fields"),
        arguments(Reader.CA, made("client/ca.crt").replace("-----", "—–"), "CA:1:", dash));
  }

  @ParameterizedTest(name = "{0} {2} {3}")
  @MethodSource("mistakes")
  void aMistakeIsNamedWithItsLine(Reader reader, String text, String place, String cause)
      throws IOException {
    assertThat(reader.read(directory, text).expectExit(2).err()).contains(place, cause);
  }

  @Test
  void anotherCodePageIsRefusedOutsideComments() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    String plan = Samples.PLAN.replace("café", "cafe");

    Reader.PLAN.read(directory, ("# Проверка\n" + plan).getBytes(cyrillic)).expectExit(0);
    assertThat(
            Reader.PLAN.read(directory, plan.replace("cafe", "Проверка").getBytes(cyrillic)).err())
        .contains("plan.yaml:1: this line is neither UTF-8 nor Windows-1252");
  }

  @Test
  void textInStraightQuotesStaysAsItIsAndIsSavedSo() throws IOException {
    for (String name : List.of("“café”", "café\u00a0")) {
      String saved =
          Reader.PLAN.read(directory, Samples.PLAN.replace("café", "'" + name + "'")).out();

      assertThat(saved).doesNotContain("name: café\n");
      assertThat(Reader.PLAN.read(directory, saved).expectExit(0).out()).isEqualTo(saved);
    }
  }

  @Test
  void skippedLinesAreCountedWhereverATraceIsRead() throws IOException {
    String trace = Samples.CSV + "/c,n/a\nTotal,2405\n";
    String warning = "trace:5: this line does not fit the format (CSV). Lines skipped: 2.";
    assertThat(Reader.TRACE.read(directory, trace).expectExit(0).err()).contains(warning);

    String plan =
        "{workloads: [{replay: {url: 'http://127.0.0.1:1', SOURCE}}], phases: [{requests: 1}]}";
    for (String source : List.of("file: trace", "trace: {file: trace}")) {
      String replay = plan.replace("SOURCE", source);
      for (String text : List.of(replay, "plan: " + replay + "\nmatrix: {seed: [1, 2]}")) {
        Path file = Files.writeString(directory.resolve("replay.yaml"), text);
        assertThat(Run.command("check", file).expectExit(0).err()).containsOnlyOnce(warning);
      }
    }
    assertThat(Reader.FOREIGN_TRACE.read(directory, "http://127.0.0.1:1/\n/a\n# b\n/c\n").err())
        .contains("foreign.log: skipped 2 lines with no URL.");
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  @Test
  void tabsInsideYamlsTextSurviveThoseAroundIt() throws IOException {
    String plan =
        """
        name:\t'\uD83D\uDE00'\t
        workloads:
        -\thttp:
            url:\t127.0.0.1:1\t# A comment.
            headers: {a: "b\tc"}\t
            body: |
              d\te
        phases: [{duration: 1s}]
        """;
    String json =
        "{\n\t\"workloads\": [{\n\t\t\"http\": {\"url\": \"127.0.0.1:1\"}\n\t}],\n\t\"phases\": {\"duration\": \"1s\"}\n}";

    assertThat(Reader.PLAN.read(directory, plan).expectExit(0).out())
        .containsPattern("a: .?b(\t|\\\\t)c")
        .contains(Base64.getEncoder().encodeToString("d\te\n".getBytes(UTF_8)));
    Reader.PLAN.read(directory, json).expectExit(0);
  }
}
