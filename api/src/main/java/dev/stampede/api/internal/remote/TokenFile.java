package dev.stampede.api.internal.remote;

import dev.stampede.cluster.Certificates;
import dev.stampede.coordinator.web.Token;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The file that holds the API's token. */
public final class TokenFile {
  /** Its name in a directory of certificates. */
  public static final String NAME = "token";

  private static final int LARGEST = 8 << 10;

  private TokenFile() {}

  public static Token read(Path file) {
    String text = TextFile.read(file, LARGEST);
    try {
      return Token.parse(text);
    } catch (InputException e) {
      throw e.about(text).at(file.toString());
    }
  }

  /** The token that lies beside some certificates, if one does. */
  public static Optional<Token> in(Certificates certificates) {
    return Optional.of(certificates.directory().resolve(NAME))
        .filter(Files::exists)
        .map(TokenFile::read);
  }
}
