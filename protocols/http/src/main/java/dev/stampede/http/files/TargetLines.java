package dev.stampede.http.files;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one URL a line, and vegeta's http format: a method and a URL, then any headers, then
 * {@code @FILE} for a body. One file may have both.
 */
final class TargetLines {
  private static final Pattern REQUEST =
      Pattern.compile(
          "(?s)(?:([A-Za-z][A-Za-z_-]*+)\\h++)?((?:/|[a-zA-Z][\\w+.-]*+://|[\\w.\\[\\]:-]*:\\d++(?=/|$))\\H*+)"
              + "(?:\\h++HTTP/[\\d.]++)?(?:\\h++#.*)?");
  private static final Pattern HEADER = Pattern.compile("(?s)([^\\h:/]++)\\h*+:(?!//)(.*)");
  private static final Pattern WEIGHTED = Pattern.compile("[^,;]*+[,;]\\d++(\\.\\d++)?%?");
  private static final int LONGEST = 70_000;

  private final FileLines lines;
  private final RequestListing listing;
  private @Nullable RequestDraft open;

  TargetLines(FileLines lines, RequestListing listing) {
    this.lines = lines;
    this.listing = listing;
  }

  static boolean startsRequest(String line) {
    return line.length() <= LONGEST && REQUEST.matcher(line).matches();
  }

  void read() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String entry = LookAlikeCharacters.strip(line);
      if (entry.length() > LONGEST) {
        throw InputException.pastLimit("the line is longer", LONGEST, "characters");
      } else if (!entry.isEmpty() && !entry.startsWith("#")) {
        read(entry);
      }
    }
    close();
    checkForWeights();
  }

  private void read(String entry) {
    Matcher header = HEADER.matcher(entry);
    Matcher request = REQUEST.matcher(entry);
    if (open != null && open.method != null && entry.startsWith("@")) {
      open.body = lines.body(entry.substring(1).strip());
      close();
    } else if (open != null && open.method != null && header.matches()) {
      open.addHeader(header.group(1), header.group(2));
    } else if (request.matches()) {
      close();
      open = new RequestDraft(lines.place());
      open.method = request.group(1);
      open.url = request.group(2);
      if (open.method != null) {
        listing.format("vegeta's targets");
      }
    } else if (entry.startsWith("@") || header.matches()) {
      throw new InputException(
          "headers and then @FILE belong under a line with a method and a URL, such as GET /path.");
    } else {
      throw new InputException(
              "\""
                  + entry
                  + "\" is not a request. Write a URL or a path with no spaces, after any method."
                  + " For weights, write CSV that starts with the line url,weight.")
          .about(entry);
    }
  }

  private void close() {
    if (open != null) {
      listing.add(open);
      open = null;
    }
  }

  /** CSV with no header would pass for URLs that end in a comma and a number. */
  private void checkForWeights() {
    if (listing.requests().isEmpty()
        || !listing.requests().stream().allMatch(each -> WEIGHTED.matcher(each.url()).matches())) {
      return;
    }
    String place = listing.requests().get(0).place();
    if (lines.name().matches("(?is).*\\.csv")) {
      throw new InputException("the CSV has no header. Start it with the line url,weight.")
          .at(place);
    }
    listing.note(
        "The number that ends each line is sent as part of its URL. If it is a weight, start the"
            + " file with the line url,weight",
        place);
  }
}
