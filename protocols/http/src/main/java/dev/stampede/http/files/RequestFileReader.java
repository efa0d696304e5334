package dev.stampede.http.files;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a request file's format from its first lines, and reads it. */
public final class RequestFileReader {
  private static final Pattern OWN_EXTENSION =
      Pattern.compile("(?is).*\\.(har|csv|tsv|jsonl|ndjson)");
  private static final Pattern OWN_JSON =
      Pattern.compile("[\\[\\s]*+\\{\\s*+\"(log|method|url|header|body)\"");

  private static final Pattern WEIGHT_COLUMN = Pattern.compile("(?i)\\bweight\\b");

  private RequestFileReader() {}

  public static RequestListing read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), Objects.requireNonNullElse(file.getParent(), Path.of("")));
    } catch (IOException e) {
      throw TextFile.unreadable(file.toString(), e);
    }
  }

  /**
   * Reads a file from a stream, under a name for errors.
   *
   * @param directory where the bodies that it names are, or null if it may name none
   */
  public static RequestListing read(InputStream in, String name, @Nullable Path directory)
      throws IOException {
    FileLines lines = new FileLines(TextFile.of(in, name, FileLines.LONGEST_LINE), name, directory);
    RequestListing listing = new RequestListing();
    try {
      String first = firstEntry(lines);
      if (first.startsWith("{") || first.matches("(?s)\\[\\s*+(\\{.*)?")) {
        new JsonRequests(lines, listing).read();
      } else if (CsvRequests.startsIn(lines)) {
        new CsvRequests(lines, listing).read();
      } else {
        new TargetLines(lines, listing).read();
      }
    } catch (InputException e) {
      throw e.at(lines.place());
    }
    if (listing.requests().isEmpty()) {
      throw new InputException(
              ("the file holds no request that can be sent. " + String.join(" ", listing.notes()))
                  .strip())
          .at(name);
    }
    return listing;
  }

  /** Whether a file seems to list requests, and so is no plan. A pipe is left unread. */
  public static boolean recognises(Path file) {
    if (OWN_EXTENSION.matcher(file.toString()).matches()) {
      return true;
    } else if (!Files.isRegularFile(file) || file.toString().matches("(?is).*\\.ya?ml")) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      FileLines lines = new FileLines(TextFile.of(in, "", FileLines.LONGEST_LINE), "", null);
      String first = firstEntry(lines);
      return TargetLines.startsRequest(first)
          || OWN_JSON.matcher(first + lines.peek(1) + lines.peek(2)).lookingAt()
          || CsvRequests.startsIn(lines);
    } catch (IOException | InputException leftToThePlanReader) {
      return false;
    }
  }

  /** Whether a file is CSV with a column of weights. */
  public static boolean hasWeights(InputStream in) throws IOException {
    try {
      FileLines lines = new FileLines(TextFile.of(in, ""), "", null);
      return WEIGHT_COLUMN.matcher(firstEntry(lines)).find() && CsvRequests.startsIn(lines);
    } catch (InputException notPlainText) {
      return false;
    }
  }

  /** Takes blank lines and comments, and gives the line that is then next, or nothing. */
  private static String firstEntry(FileLines lines) throws IOException {
    for (String line = lines.peek(0); line != null; line = lines.peek(0)) {
      String entry = LookAlikeCharacters.strip(line);
      if (!entry.isEmpty() && !entry.startsWith("#")) {
        return entry;
      }
      lines.next();
    }
    return "";
  }
}
