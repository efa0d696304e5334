package dev.stampede.http.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.document.Content;
import dev.stampede.input.InputException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the request of one HAR entry into one that can be sent again on another connection. */
final class HarEntry {
  private static final List<String> HOP_BY_HOP =
      List.of(
          "Connection",
          "Keep-Alive",
          "Proxy-Connection",
          "Proxy-Authorization",
          "TE",
          "Trailer",
          "Upgrade",
          "HTTP2-Settings");
  private static final Pattern ENCODED = Pattern.compile("(?:[\\w.~*+-]|%\\p{XDigit}{2})*+");
  private static final Pattern OTHER_SCHEME = Pattern.compile("(?i)(?!https?:)[a-z][a-z+.-]*+:");

  private final JsonNode request;
  private final RequestListing listing;
  private final RequestDraft draft;

  HarEntry(JsonNode request, String place, RequestListing listing) {
    this.request = request;
    this.listing = listing;
    this.draft = new RequestDraft(place);
  }

  /** Adds the request to the listing, or a note that says why not. */
  void add(boolean fromBrowsersCache) {
    if (!request.path("url").isTextual() || !request.path("method").isTextual()) {
      throw new InputException("this entry has no request with a method and a url.");
    }
    draft.url = request.path("url").asText();
    draft.method = request.path("method").asText();
    readHeaders();
    String unsendable = fromBrowsersCache ? "that the browser's own cache answered" : unsendable();
    if (unsendable != null) {
      listing.note("A request " + unsendable + " is left out", draft.place);
      return;
    }
    dropConnectionHeaders();
    readBody(request.path("postData"));
    listing.add(draft);
  }

  private @Nullable String unsendable() {
    if (draft.url.matches("(?is)wss?:.*")
        || "websocket".equalsIgnoreCase(draft.header("Upgrade"))) {
      return "for a WebSocket";
    } else if ("CONNECT".equalsIgnoreCase(draft.method)) {
      return "for a tunnel (CONNECT)";
    }
    return OTHER_SCHEME.matcher(draft.url).lookingAt()
        ? "for a data:, blob: or other URL that is not HTTP"
        : null;
  }

  private void readHeaders() {
    for (JsonNode header : request.path("headers")) {
      // Chrome puts a line feed between the values of a repeated header.
      for (String value : header.path("value").asText("").split("\r?\n", -1)) {
        draft.addHeader(header.path("name").asText(), value);
      }
    }
    if (draft.header("Cookie") == null) {
      for (JsonNode cookie : request.path("cookies")) {
        draft.addHeader(
            "Cookie", cookie.path("name").asText() + "=" + cookie.path("value").asText());
      }
    }
  }

  private void dropConnectionHeaders() {
    String host = requireNonNullElse(draft.removeHeader("Host"), "");
    String authority = requireNonNullElse(draft.removeHeader(":authority"), host);
    String url = draft.url.toLowerCase(Locale.ROOT) + "/";
    if (!authority.isEmpty() && !url.contains("://" + authority.toLowerCase(Locale.ROOT) + "/")) {
      draft.addHeader("Host", authority);
    }
    // The method and the URL say all that the other pseudo-headers do.
    draft.headers.keySet().removeIf(name -> name.startsWith(":"));
    List<String> names = new ArrayList<>(HOP_BY_HOP);
    names.addAll(List.of(requireNonNullElse(draft.header("Connection"), "").split(",", -1)));
    int before = draft.headers.size();
    names.stream()
        .filter(name -> !name.isBlank())
        .forEach(name -> draft.removeHeader(name.strip()));
    if (draft.headers.size() < before) {
      listing.note(
          "A request is sent without the headers of the browser's own connection, such as"
              + " Connection and TE",
          draft.place);
    }
  }

  private void readBody(JsonNode post) {
    String text = post.path("text").asText("");
    String type = post.path("mimeType").asText("");
    if (!text.isEmpty()) {
      boolean encoded = post.path("encoding").asText().equals("base64");
      draft.body = encoded ? JsonRequests.base64(text) : recorded(text);
    } else if (!post.path("params").isEmpty() && !type.startsWith("multipart/")) {
      StringJoiner form = new StringJoiner("&");
      for (JsonNode field : post.path("params")) {
        form.add(
            encode(field.path("name").asText()) + "=" + encode(field.path("value").asText("")));
      }
      draft.body = Content.of(form.toString());
    } else if (request.path("bodySize").asLong() > 0 || !post.path("params").isEmpty()) {
      listing.note("A request whose body the HAR does not hold is sent with none", draft.place);
    }
    if (draft.body != null && !type.isEmpty() && draft.header("Content-Type") == null) {
      draft.addHeader("Content-Type", type);
    }
  }

  /** Chrome saves a body that is not UTF-8 as a character for each byte, which its length shows. */
  private Content recorded(String text) {
    boolean bytewise =
        String.valueOf(text.length()).equals(draft.header("Content-Length"))
            && ISO_8859_1.newEncoder().canEncode(text);
    return bytewise ? new Content(text.getBytes(ISO_8859_1)) : Content.of(text);
  }

  /** Some browsers save a form's fields as they were sent, and others decode them. */
  private static String encode(String field) {
    return ENCODED.matcher(field).matches() ? field : URLEncoder.encode(field, UTF_8);
  }
}
