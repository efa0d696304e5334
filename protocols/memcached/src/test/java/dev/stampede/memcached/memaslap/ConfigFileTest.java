package dev.stampede.memcached.memaslap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.stampede.input.InputException;
import dev.stampede.memcached.memaslap.ConfigFile.Config;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  private static final String CLEAN =
      "key|16 100 0.8|101 200 0.2|value|2048 2048 1|cmd|0 0.25|1 0.75";
  private static final String CLEAN_READING = "80% 16B..100B + 20% 101B..200B, 2KB, 0.25";

  private final List<String> warnings = new ArrayList<>();

  @Test
  void readsACleanFileWithNoWarning() {
    assertThat(read("# sizes|" + CLEAN + "  1 # gets")).isEqualTo(CLEAN_READING);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "key|16 16 1|value|9 9 1|cmd|0 0.1|1.0 0.9;      16B, 9B, 0.1;  c:7: this is get 0.9",
        "key|16 16 1|value|9 9 1|cmd|1 0.9|0 0.1;        16B, 9B, 0.1;  whatever their types",
        "key|16 16 1|value|9 9 1|cmd|1 1;                16B, 9B, 0.0;  whatever their types",
        "cmd|0 0.1|1 0.4|key|16 16 1|value|9 9 1;        16B, 9B, 0.2;  follows the cmd section",
        "key|16 16 1|  Value|9 9 1|cmd|0 1;              16B, 9B, 1.0;  indented",
        "key|16 16 1|value|9 5 1|cmd|0 1;                16B, 5B..9B, 1.0; runs backwards",
        "key|16 16 0.5|value|9 9 1|cmd|0 1;              16B, 9B, 1.0;  do not add up",
        "key|some prose|16 16 1|value|9 9 1|cmd|0 1;     16B, 9B, 1.0;  c:3: this row counts",
        "-----|key|16 16 1|value|9 9 1|cmd|0 1|ttl|5 5;  16B, 9B, 1.0;  lines 1, 8, 9.",
        "key|16 16 1|cmd|0 1;                            16B, 1KB, 1.0; no value section",
        "value|9 9 1|cmd|0 1;                            64B, 9B, 1.0;  no key section",
        "key|16 16 1|value|9 9 1;                        16B, 9B, 0.0;  no cmd section"
      })
  void readsWhatTheAuthorMeantAndSaysWhereTheOriginalWouldNot(
      String file, String reading, String warning) {
    assertThat(read(file)).isEqualTo(reading);
    assertThat(warnings).anyMatch(each -> each.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "key|8 8 1;        c:2: a key length is a whole number from 16 to 250",
        "value|1 2000000 1; c:2: a value length is a whole number from 1 to 1,048,576",
        "key|16 16;        c:2: a key row is two lengths",
        "cmd|0 0,1;        c:2: a cmd row is a type",
        "cmd|2 0.5;        c:2: command type 2",
        "cmd|0 0|1 0;      c:2: the cmd proportions are all zero",
        "# nothing;        c: the file has no rows"
      })
  void refusesARowThatCannotBeMeant(String file, String message) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Property(seed = "11211")
  void anyJumbleOfItsWordsIsReadOrRefusedWithAPlace(
      @ForAll @Size(max = 30) List<@IntRange(max = 13) Integer> picks) {
    List<String> words =
        List.of(
            "|key|",
            "|value|",
            "|cmd|",
            "|",
            "0 ",
            "1 ",
            "16 ",
            "250 ",
            "0.5 ",
            "-1 ",
            "1.0 ",
            "#",
            "x",
            "99999999999 ");
    try {
      assertThat(read(String.join("", picks.stream().map(words::get).toList()))).isNotEmpty();
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("c:");
    }
  }

  @Test
  void aFileSavedByNotepadReadsTheSame(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c"),
            CLEAN.replace("|", " \r\n").replace("0 0.", "0\t0."),
            StandardCharsets.UTF_16);

    assertThat(show(ConfigFile.read(file, false, warnings::add))).isEqualTo(CLEAN_READING);
    assertThat(warnings).isEmpty();
  }

  @Test
  void looksForTheManualsNameFirstAndCreatesNothing(@TempDir Path home) throws IOException {
    assertThat(ConfigFile.findIn(home)).isEmpty();
    assertThat(home).isEmptyDirectory();
    Path real = Files.createFile(home.resolve(".memslap.cnf"));
    assertThat(ConfigFile.findIn(home)).contains(real);
    Path documented = Files.createFile(home.resolve(".memaslap.cnf"));
    assertThat(ConfigFile.findIn(home)).contains(documented);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "asl-smallvalue.cfg; 16B, 128B, 0.01",
        "mnemosyne.cnf;      16B, 1KB, 0.05",
        "nvmcache.cnf;       16B, 100B, 0.5",
        "tas.cnf;            128B, 2KB, 0.1"
      })
  void readsTheFilesOfRealProjects(String name, String reading) {
    String samples = System.getenv("STAMPEDE_SAMPLES");
    assumeTrue(samples != null, "STAMPEDE_SAMPLES is not set");

    assertThat(
            show(ConfigFile.read(Path.of(samples, "memaslap-configs", name), true, warnings::add)))
        .isEqualTo(reading);
  }

  private String read(String lines) {
    return show(ConfigFile.parse(lines.replace('|', '\n'), "c", false, warnings::add));
  }

  private static String show(Config config) {
    return config.keys() + ", " + config.values() + ", " + config.setShare();
  }
}
