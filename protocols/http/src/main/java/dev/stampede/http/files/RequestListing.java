package dev.stampede.http.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.document.Content;
import dev.stampede.input.InputException;
import dev.stampede.text.NumberText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The requests of one file, within what a plan can hold, and notes on all that was left out. */
public final class RequestListing {
  private static final int MOST_REQUESTS = 50_000;

  /** Short of the most values in a document, so that the plan can be sent, saved and read again. */
  private static final int MOST_VALUES = 190_000;

  private static final String LARGER = " For more, use a template or stampede replay.";
  private static final Pattern CREDENTIAL =
      Pattern.compile("(?i)(?:passw(?:or)?d|secret|token|signature|api.?key)\"?\\s{0,3}[=:]");

  private final List<ListedRequest> requests = new ArrayList<>();
  private final Map<String, Cases> notes = new LinkedHashMap<>();
  private String format = "a list of URLs";
  private long values;
  private long bytes;

  private record Cases(String first, long count) {}

  RequestListing() {}

  /** What kind of file it is, in words. */
  public String format() {
    return format;
  }

  public List<ListedRequest> requests() {
    return Collections.unmodifiableList(requests);
  }

  /** Counts one more case of something that the user should know. The words have no full stop. */
  public void note(String words, String place) {
    notes.merge(words, new Cases(place, 1), (old, next) -> new Cases(old.first, old.count + 1));
  }

  public List<String> notes() {
    List<String> lines = new ArrayList<>();
    notes.forEach(
        (words, cases) ->
            lines.add(
                cases.first
                    + ": "
                    + words
                    + (cases.count == 1 ? "" : " (" + NumberText.number(cases.count) + " in all)")
                    + "."));
    return lines;
  }

  void format(String words) {
    format = words;
  }

  void add(RequestDraft draft) {
    dropFraming(draft);
    Content body = draft.body;
    if (CREDENTIAL.matcher(draft.url).find()
        || (body != null && CREDENTIAL.matcher(new String(body.bytes(), ISO_8859_1)).find())) {
      note(
          "A URL or body seems to hold a credential, and is saved with the plan as it is",
          draft.place);
    }
    // A header takes three values when it travels as a secret, and a body two as base64.
    values += 2 + 3L * draft.headers.size() + (body == null ? 0 : 2);
    values += (draft.name == null ? 0 : 1) + (draft.weight == null ? 0 : 1);
    values += (draft.method == null ? 0 : 1) + (draft.headers.isEmpty() ? 0 : 1);
    bytes += draft.url.length() + (body == null ? 0 : body.length());
    draft.headers.forEach((name, value) -> bytes += name.length() + 2L * value.length());
    if (requests.size() == MOST_REQUESTS) {
      throw new InputException("a file holds at most 50,000 requests." + LARGER).at(draft.place);
    } else if (values > MOST_VALUES || bytes > Content.LARGEST) {
      throw new InputException(
              "the requests up to here are more than a plan can hold: 16MB, or 190,000 values,"
                  + " of which a request takes 2 to 8 and each header 3."
                  + LARGER)
          .at(draft.place);
    }
    requests.add(draft.finish());
  }

  private void dropFraming(RequestDraft draft) {
    String length = draft.removeHeader("Content-Length");
    String own = Integer.toString(draft.body == null ? 0 : draft.body.length());
    if (draft.removeHeader("Transfer-Encoding") != null
        || (length != null && !length.equals(own))) {
      note(
          "A Transfer-Encoding or a wrong Content-Length is replaced by the body's own length",
          draft.place);
    }
  }
}
