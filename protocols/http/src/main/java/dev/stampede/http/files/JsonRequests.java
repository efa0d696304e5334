package dev.stampede.http.files;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.stampede.document.Content;
import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * Reads JSON: a HAR, or vegeta's targets, which are one object after another. It streams, since
 * most of a HAR is the bodies of replies.
 */
final class JsonRequests {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> FIELDS =
      List.of("method", "url", "header", "body", "name", "weight");

  private final FileLines lines;
  private final RequestListing listing;
  private final JsonParser json;
  private final long linesBefore;

  JsonRequests(FileLines lines, RequestListing listing) throws IOException {
    this.lines = lines;
    this.listing = listing;
    this.linesBefore = lines.number();
    this.json = JSON.createParser(lines.rest());
  }

  void read() throws IOException {
    try {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          readObject();
        } else if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
          throw new InputException("a target must be a JSON object, with a method and a url.");
        }
      }
    } catch (JacksonException e) {
      throw new InputException(
          "this is not valid JSON: "
              + e.getOriginalMessage()
                  .replaceFirst("(?s)(\\n| \\((start marker|for \\w+ starting)).*", "")
              + ".");
    }
  }

  static Content base64(String text) {
    try {
      return new Content(Base64.getDecoder().decode(text.replaceAll("\\s", "")));
    } catch (IllegalArgumentException e) {
      throw new InputException("the body must be in base64, and this is not.");
    }
  }

  private void readObject() throws IOException {
    RequestDraft target = new RequestDraft(place());
    boolean har = false;
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      json.nextToken();
      if (field.equals("log")) {
        har = true;
        readLog();
      } else if (har) {
        json.skipChildren();
      } else if (FIELDS.contains(field)) {
        set(target, field, JSON.readTree(json));
      } else {
        throw new InputException(
            "unknown field \"" + field + "\" in a target. " + Suggestions.hint(field, FIELDS));
      }
    }
    if (har) {
      listing.format("HAR");
    } else if (target.url.isEmpty()) {
      throw new InputException("this target has no url.").at(target.place);
    } else {
      listing.format("vegeta's targets in JSON");
      listing.add(target);
    }
  }

  private static void set(RequestDraft target, String field, JsonNode value) {
    if (value.isNull()) {
      return;
    }
    switch (field) {
      case "method" -> target.method = text(field, value);
      case "url" -> target.url = text(field, value);
      case "name" -> target.name = text(field, value);
      case "body" -> target.body = text(field, value).isEmpty() ? null : base64(value.asText());
      case "weight" -> {
        expect(value.isNumber(), "\"weight\" takes a number.");
        target.weight = value.asDouble();
      }
      default -> {
        expect(value.isObject(), "\"header\" takes names, each with a list of values.");
        for (Map.Entry<String, JsonNode> header : value.properties()) {
          JsonNode values = header.getValue();
          for (JsonNode each : values.isArray() ? values : List.of(values)) {
            target.addHeader(header.getKey(), text(header.getKey(), each));
          }
        }
      }
    }
  }

  private void readLog() throws IOException {
    expect(json.isExpectedStartObjectToken(), "a HAR's \"log\" must be an object.");
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      json.nextToken();
      if (!field.equals("entries")) {
        json.skipChildren();
        continue;
      }
      expect(json.isExpectedStartArrayToken(), "a HAR's \"entries\" must be a list.");
      while (json.nextToken() != JsonToken.END_ARRAY) {
        readEntry();
      }
    }
  }

  private void readEntry() throws IOException {
    expect(json.isExpectedStartObjectToken(), "a HAR's entry must be an object.");
    String place = place();
    JsonNode request = JSON.missingNode();
    boolean cached = false;
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      json.nextToken();
      if (field.equals("request")) {
        place = place();
        request = JSON.readTree(json);
      } else {
        cached |= field.equals("_fromCache") && json.getText().matches("memory|disk");
        json.skipChildren();
      }
    }
    try {
      new HarEntry(request, place, listing).add(cached);
    } catch (InputException e) {
      throw e.at(place);
    }
  }

  private String place() {
    return lines.name() + ":" + (linesBefore + json.currentTokenLocation().getLineNr());
  }

  private static String text(String field, JsonNode value) {
    expect(value.isTextual(), "\"" + field + "\" takes text in quotes.");
    return value.asText();
  }

  private static void expect(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
