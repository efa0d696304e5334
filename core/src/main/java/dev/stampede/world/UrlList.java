package dev.stampede.world;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.document.Content;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads URL paths, one a line. A whole URL gives its path, so a list never changes where requests
 * go. Blank lines, comments and repeats are skipped.
 */
public final class UrlList {
  /** The most bytes in one path. */
  public static final int LONGEST = 8_000;

  private static final Pattern HOST = Pattern.compile("(?i)https?://[^/?#\\s]*");

  private UrlList() {}

  /** The paths, percent-encoded. The name is for errors. */
  public static List<String> read(Content file, String name) {
    Set<String> paths = new LinkedHashSet<>();
    int number = 0;
    for (String line : TextFile.decode(file.bytes(), name).lines().toList()) {
      number++;
      String text = line.replace('\u00a0', ' ').strip();
      if (!text.isEmpty() && !text.startsWith("#")) {
        paths.add(path(text, name + ":" + number));
      }
    }
    if (paths.isEmpty()) {
      throw new InputException("the list has no URL paths.").at(name);
    }
    return List.copyOf(paths);
  }

  private static String path(String text, String place) {
    if (text.chars().anyMatch(c -> c <= ' ' || c == '"')) {
      throw new InputException(
              "a line holds one URL path, with no spaces or quotes. Write a space as %20.")
          .at(place);
    }
    Matcher host = HOST.matcher(text);
    String path = text.substring(host.lookingAt() ? host.end() : 0).replaceFirst("#.*", "");
    StringBuilder encoded = new StringBuilder(path.startsWith("/") ? "" : "/");
    for (byte unit : path.getBytes(UTF_8)) {
      encoded.append(
          unit > 0 && unit < 0x7f ? (char) unit : String.format(Locale.ROOT, "%%%02X", unit));
    }
    if (encoded.length() > LONGEST) {
      throw new InputException("the path is longer than the limit of 8,000 bytes.").at(place);
    }
    return encoded.toString();
  }
}
