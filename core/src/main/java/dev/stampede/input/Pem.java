package dev.stampede.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes certificates and keys fit for the JDK's readers, which take only clean ASCII. */
public final class Pem {
  private static final int LARGEST = 1 << 20;

  private static final Pattern BLOCK =
      Pattern.compile("(?s)-----BEGIN ([A-Z0-9 ]{1,40})-----(.*?)(?:-----END \\1-----|\\z)");

  private Pem() {}

  /** What stands between one pair of markers. */
  public record Block(String label, String body) {
    /** Encodes bytes in DER. */
    public static Block of(String label, byte[] der) {
      String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
      return new Block(label, "\n" + lines + "\n");
    }

    /** With its markers. */
    public String text() {
      return "-----BEGIN " + label + "-----" + body + "-----END " + label + "-----\n";
    }

    byte[] bytes() {
      return Base64.getDecoder().decode(body.replaceAll("\\s", ""));
    }

    private boolean isKey() {
      return label.endsWith("PRIVATE KEY");
    }

    /** Leaves out the body, which may be a key. */
    @Override
    public String toString() {
      return label;
    }
  }

  /** The first private key in a text, in whatever form. */
  public static Optional<Block> privateKey(String text) {
    return blocks(text).filter(Block::isKey).findFirst();
  }

  /** A file that holds a private key is cut down to its certificates. Any other stays as it is. */
  public static byte[] withoutKeys(byte[] clean) {
    String text = new String(clean, UTF_8);
    return privateKey(text).isEmpty()
        ? clean
        : blocks(text)
            .filter(block -> block.label().equals("CERTIFICATE"))
            .map(Block::text)
            .collect(Collectors.joining())
            .getBytes(UTF_8);
  }

  /** The certificates in a clean file, or none if it cannot be read. */
  public static List<X509Certificate> certificates(byte[] clean) {
    try {
      return CertificateFactory.getInstance("X.509")
          .generateCertificates(new ByteArrayInputStream(clean))
          .stream()
          .map(X509Certificate.class::cast)
          .toList();
    } catch (CertificateException e) {
      return List.of();
    }
  }

  private static Stream<Block> blocks(String text) {
    return BLOCK.matcher(text).results().map(found -> new Block(found.group(1), found.group(2)));
  }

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
