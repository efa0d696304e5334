package dev.stampede.http.plan;

import dev.stampede.document.BindContext;
import dev.stampede.document.Secret;
import dev.stampede.document.Written;
import dev.stampede.http.files.ListedRequest;
import dev.stampede.http.files.RequestFileReader;
import dev.stampede.http.files.RequestListing;
import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A file of requests, read where the plan is read. Nothing in it is a template or names a variable.
 *
 * @param format what kind of file it turned out to be, in words
 * @param places the file and line of each request
 * @param notes what was left out or changed
 */
@Written(name = "request_file", pattern = ".+", expected = "the name of a file")
public record RequestFile(
    String name,
    String format,
    List<RequestSpec> requests,
    List<String> places,
    List<String> notes) {

  public RequestFile {
    requests = List.copyOf(requests);
    places = List.copyOf(places);
    notes = List.copyOf(notes);
  }

  public static RequestFile parse(String text) {
    return parse(text, BindContext.NONE);
  }

  public static RequestFile parse(String text, BindContext context) {
    return of(text, RequestFileReader.read(context.file(text)));
  }

  /** Checks each request of a file that has been read, and refuses a bad one at its line. */
  public static RequestFile of(String name, RequestListing listing) {
    List<RequestSpec> requests = new ArrayList<>();
    Map<String, Map<String, Secret>> credentials = new HashMap<>();
    for (ListedRequest listed : listing.requests()) {
      String url = Template.escape(listed.url());
      boolean braces = !url.equals(listed.url());
      Map<String, Secret> headers = new LinkedHashMap<>();
      for (Map.Entry<String, String> header : listed.headers().entrySet()) {
        String value = Template.escape(header.getValue());
        braces |= !value.equals(header.getValue());
        headers.put(header.getKey(), secret(header.getKey(), value, credentials));
      }
      if (braces) {
        listing.note(
            "Braces in a file are sent as they stand, and are not templates", listed.place());
      }
      try {
        requests.add(
            new RequestSpec(
                listed.name(),
                listed.weight(),
                listed.method(),
                url,
                headers,
                listed.body(),
                null));
      } catch (InputException e) {
        throw e.about(listed.url()).at(listed.place());
      }
    }
    return new RequestFile(
        name,
        listing.format(),
        requests,
        listing.requests().stream().map(ListedRequest::place).toList(),
        listing.notes());
  }

  /** Its requests without these headers, which the section gives in their place. */
  List<RequestSpec> requestsUnder(Map<String, Secret> common) {
    return requests.stream()
        .map(
            each ->
                new RequestSpec(
                    each.name(),
                    each.weight(),
                    each.method(),
                    each.url(),
                    RequestHeaders.without(each.headers(), common.keySet()),
                    each.body(),
                    each.expect()))
        .toList();
  }

  InputException blame(int index, InputException fault) {
    return fault.at(places.get(index));
  }

  @Override
  public String toString() {
    return name;
  }

  /** Each different credential is saved as a variable of its own, so that the plan can be rerun. */
  private static Secret secret(
      String header, String value, Map<String, Map<String, Secret>> credentials) {
    Secret first = Secret.of(header, value);
    if (!Secret.sensitive(header)) {
      return first;
    }
    Map<String, Secret> known = credentials.computeIfAbsent(first.shown(), key -> new HashMap<>());
    String suffix = known.isEmpty() ? "}" : "_" + (known.size() + 1) + "}";
    return known.computeIfAbsent(
        value, key -> new Secret(value, first.shown().replace("}", suffix)));
  }
}
