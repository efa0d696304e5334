package dev.stampede.document;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A document before it has a meaning. Each part knows its place: a file and line, or a flag. */
public sealed interface Tree {
  String place();

  /** The same part at another place. The parts inside it keep theirs. */
  default Tree at(String place) {
    if (this instanceof Text text) {
      return new Text(text.value(), place);
    } else if (this instanceof Items list) {
      return new Items(list.items(), place);
    } else if (this instanceof Fields section) {
      return new Fields(section.fields(), place);
    }
    return this instanceof Bound bound ? new Bound(bound.value(), place) : new Empty(place);
  }

  /** A single value, as written. */
  record Text(String value, String place) implements Tree {}

  /** A key with nothing after it. */
  record Empty(String place) implements Tree {}

  /** A {@link Secret} or {@link Content}, which would lose something as text. */
  record Bound(Object value, String place) implements Tree {}

  /** A list. */
  record Items(List<Tree> items, String place) implements Tree {
    public Items {
      items = List.copyOf(items);
    }
  }

  /** Keys and their values, in the order written. */
  record Fields(Map<String, Tree> fields, String place) implements Tree {
    public Fields {
      fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }
  }
}
