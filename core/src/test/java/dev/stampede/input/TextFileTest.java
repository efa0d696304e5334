package dev.stampede.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextFileTest {
  private static final String CLEAN = "name: café\n\nrate: 5\n";

  @Test
  void everyWayOfSavingGivesTheSameText() {
    for (String ending : List.of("\n", "\r\n", "\r")) {
      String text = CLEAN.replace("\n", ending);
      for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
        assertThat(TextFile.decode(text.getBytes(Charset.forName(charset)), "f", 100))
            .isEqualTo(CLEAN);
        assertThat(TextFile.decode(("\uFEFF" + text).getBytes(Charset.forName(charset)), "f", 100))
            .isEqualTo(CLEAN);
      }
      assertThat(
              TextFile.decode(
                  text.stripTrailing().getBytes(Charset.forName("windows-1252")), "f", 100))
          .isEqualTo(CLEAN);
    }
  }

  @Test
  void anEndlessLineIsRefusedWithItsNumber() throws IOException {
    byte[] bytes = ("ok\n" + "x".repeat(TextFile.LONGEST_LINE + 1)).getBytes(UTF_8);
    try (TextFile file = TextFile.of(new ByteArrayInputStream(bytes), "big.txt")) {
      assertThat(file.nextLine()).isEqualTo("ok");
      assertThatThrownBy(file::nextLine).hasMessageStartingWith("big.txt:2: the line is longer");
    }
  }

  @Test
  void filesThatCannotBeReadAreNamed(@TempDir Path directory) throws IOException {
    Path large = Files.writeString(directory.resolve("large"), "12345");

    assertThatThrownBy(() -> TextFile.read(large, 4))
        .hasMessage(large + ": the file is larger than the limit of 4 bytes.");
    assertThatThrownBy(() -> TextFile.read(directory.resolve("gone"), 4))
        .hasMessageEndingWith("gone: cannot read the file: no such file.");
  }

  @Test
  void oneStrayByteLeavesTheRestOfItsLineAsUtf8() {
    byte[] bytes = {(byte) 0xc3, (byte) 0xa9, ' ', (byte) 0xe9};

    assertThat(TextFile.decode(bytes, "f", 100)).isEqualTo("é é\n");
  }
}
