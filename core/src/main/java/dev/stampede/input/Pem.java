package dev.stampede.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;

/** Makes certificates and keys fit for the JDK's readers, which take only clean ASCII. */
public final class Pem {
  private static final int LARGEST = 1 << 20;

  private Pem() {}

  /** The clean form of a file. */
  public static byte[] read(Path file) {
    return clean(TextFile.bytes(file, LARGEST), file.toString());
  }

  /** PEM as UTF-8 with no outer blanks and no empty lines. A certificate in DER stays as it is. */
  public static byte[] clean(byte[] bytes, String name) {
    if (bytes.length > 1 && bytes[0] == 0x30 && bytes[1] < 0) {
      return bytes;
    }
    StringBuilder clean = new StringBuilder();
    TextFile.eachEntry(
        bytes,
        name,
        line -> {
          boolean marker = line.matches("\\W++(BEGIN|END)\\h[\\h\\p{Upper}]++\\W++");
          if (marker && !LookAlikeCharacters.hint(line).isEmpty()) {
            throw new InputException("this line is not PEM." + LookAlikeCharacters.hint(line));
          }
          clean.append(line).append('\n');
        });
    return clean.toString().getBytes(UTF_8);
  }
}
