package dev.stampede.coordinator.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** The API's bearer token. It never shows in a message or a log. */
public final class Token {
  private final String value;

  private Token(String value) {
    this.value = value;
  }

  public static Token parse(String text) {
    String value = LookAlikeCharacters.strip(text);
    if (!value.matches("[!-~]{16,1024}")) {
      throw new InputException(
          "a token must be 16 to 1,024 ASCII characters on one line, with no spaces.");
    }
    return new Token(value);
  }

  public static Token random() {
    byte[] bytes = new byte[32];
    new SecureRandom().nextBytes(bytes);
    return new Token(Base64.getUrlEncoder().withoutPadding().encodeToString(bytes));
  }

  /** The token itself, for a header or its own file. */
  public String reveal() {
    return value;
  }

  /** Whether an Authorization header carries it. The time taken tells nothing of the token. */
  boolean opens(@Nullable String header) {
    return header != null
        && header.regionMatches(true, 0, "Bearer ", 0, 7)
        && MessageDigest.isEqual(
            header.substring(7).strip().getBytes(UTF_8), value.getBytes(UTF_8));
  }
}
