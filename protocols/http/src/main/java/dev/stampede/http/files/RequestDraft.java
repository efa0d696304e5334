package dev.stampede.http.files;

import dev.stampede.document.Content;
import dev.stampede.input.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request whose parts are still being read. */
final class RequestDraft {
  private static final int MOST_HEADERS = 256;
  private static final int LONGEST_VALUE = 65_536;

  final String place;
  final Map<String, String> headers = new LinkedHashMap<>();
  String url = "";
  @Nullable String name;
  @Nullable Double weight;
  @Nullable String method;
  @Nullable Content body;

  RequestDraft(String place) {
    this.place = place;
  }

  /** A header given twice becomes one with both values, which HTTP takes to mean the same. */
  void addHeader(String header, String value) {
    String separator = header.equalsIgnoreCase("Cookie") ? "; " : ", ";
    String all =
        headers.merge(spelling(header), value.strip(), (first, next) -> first + separator + next);
    if (headers.size() > MOST_HEADERS) {
      throw InputException.pastLimit("the request holds more", MOST_HEADERS, "headers");
    } else if (all.length() > LONGEST_VALUE) {
      throw InputException.pastLimit("a header's value is longer", LONGEST_VALUE, "characters");
    }
  }

  @Nullable String header(String header) {
    return headers.get(spelling(header));
  }

  @Nullable String removeHeader(String header) {
    return headers.remove(spelling(header));
  }

  ListedRequest finish() {
    return new ListedRequest(place, name, weight, method, url, headers, body);
  }

  private String spelling(String header) {
    return headers.keySet().stream().filter(header::equalsIgnoreCase).findAny().orElse(header);
  }
}
