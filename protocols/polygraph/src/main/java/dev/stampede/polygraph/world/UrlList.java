package dev.stampede.polygraph.world;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.document.Content;
import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.TextFile;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads URL paths, one a line. A whole URL gives its path, so a list never changes where requests
 * go. Empty rows, comments, a header and repeats are skipped.
 */
public final class UrlList {
  /** The most bytes in one path. */
  public static final int LONGEST = 8_000;

  /** The most URLs in a list. */
  public static final int MOST = 1_000_000;

  private static final Pattern HOST = Pattern.compile("(?i)https?://[^/?#\\s]*");
  private static final Pattern EMPTY_ROW = Pattern.compile("[,;\"\\s]++");
  private static final Pattern COLUMN = Pattern.compile("(?i)\"?(?:url|uri|path)s?\"?");

  private UrlList() {}

  /** The paths, percent-encoded. The name is for errors. */
  public static List<String> read(Content file, String name) {
    Set<String> paths = new LinkedHashSet<>();
    eachPath(file, name, paths::add);
    return List.copyOf(paths);
  }

  /** Refuses what {@link #read} would, and keeps nothing in memory. */
  public static void check(Content file, String name) {
    eachPath(file, name, path -> {});
  }

  private static void eachPath(Content file, String name, Consumer<String> paths) {
    int[] count = {0};
    TextFile.eachEntry(
        file.bytes(),
        name,
        line -> {
          if (!EMPTY_ROW.matcher(line).matches() && !(count[0] == 0 && isHeader(line))) {
            if (++count[0] > MOST) {
              throw InputException.pastLimit("the list has more", MOST, "URLs");
            }
            paths.accept(path(line));
          }
        });
    if (count[0] == 0) {
      throw new InputException("the list has no URL paths.").at(name);
    }
  }

  /** A path needs no leading slash, so a header would pass for one. */
  private static boolean isHeader(String line) {
    if (line.indexOf('/') < 0
        && !COLUMN.matcher(line).matches()
        && Stream.of(line.split("[,;|\t]")).anyMatch(COLUMN.asMatchPredicate())) {
      throw new InputException("this is the header of a table. Keep only its column of URLs.");
    }
    return COLUMN.matcher(line).matches();
  }

  private static String path(String line) {
    boolean quoted = line.length() > 2 && line.startsWith("\"") && line.endsWith("\"");
    String text = quoted ? line.substring(1, line.length() - 1) : line;
    if (LookAlikeCharacters.isQuoted(text)
        || text.chars().anyMatch(c -> c <= ' ' || c == '"' || c == 0xa0)) {
      throw new InputException(
              "a line holds one URL path, with no spaces or quotes. Write a space as %20, and start"
                  + " a title with #.")
          .about(text);
    }
    Matcher host = HOST.matcher(text);
    String path = text.substring(host.lookingAt() ? host.end() : 0).split("#", 2)[0];
    StringBuilder encoded = new StringBuilder(path.startsWith("/") ? "" : "/");
    for (byte unit : path.getBytes(UTF_8)) {
      if (unit > 0 && unit < 0x7f) {
        encoded.append((char) unit);
      } else {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(unit));
      }
    }
    if (encoded.length() > LONGEST) {
      throw InputException.pastLimit("the path is longer", LONGEST, "bytes");
    }
    return encoded.toString();
  }
}
