package dev.stampede.polygraph.pgl;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.pgl.language.Struct;
import dev.stampede.polygraph.pgl.language.Value;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads a PGL record and remembers which fields were read. {@link #finish} refuses the others, so
 * that no setting can be skipped in silence.
 */
final class Fields {
  private final Struct record;
  private final String place;
  private final Set<String> read = new HashSet<>();

  Fields(LocatedValue record) {
    this.record = (Struct) record.value();
    this.place = record.place();
  }

  String place() {
    return place;
  }

  Optional<LocatedValue> get(String field) {
    read.add(field);
    return Optional.ofNullable(record.fields().get(field));
  }

  /** A field that older files know under another name. */
  Optional<LocatedValue> get(String field, String older) {
    Optional<LocatedValue> old = get(older);
    if (old.isPresent() && get(field).isPresent()) {
      throw new InputException(older + " is the older name of " + field + ". Set only one.")
          .at(old.get().place());
    }
    return old.or(() -> get(field));
  }

  /** A number in which anything below zero means no limit. */
  Optional<LocatedValue> limit(String field) {
    return get(field).filter(limit -> limit.number() >= 0);
  }

  LocatedValue need(String field) {
    return get(field).orElseThrow(() -> lacks(field));
  }

  InputException lacks(String field) {
    return new InputException(record + " needs " + field + ".").at(place);
  }

  /** Reads a field that is itself a record, if it is set. */
  void within(String field, Consumer<Fields> reader) {
    get(field)
        .map(Fields::new)
        .ifPresent(
            inner -> {
              reader.accept(inner);
              inner.finish();
            });
  }

  /** Accepts a field that has no effect, and says why. */
  void excuse(String field, String why, Notes notes) {
    get(field).ifPresent(given -> notes.add(given.place(), field + " has no effect: " + why + "."));
  }

  /** The shares of a selector's strings, each of which must be one of these. */
  Map<String, Double> choices(String field, String... allowed) {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (LocatedValue given : get(field).stream().toList()) {
      given
          .shares(Value::toString)
          .forEach(
              (text, share) -> {
                String known =
                    Stream.of(allowed)
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(
                            () ->
                                new InputException(
                                        "\""
                                            + Syntax.excerpt(text)
                                            + "\" is not supported in "
                                            + field
                                            + ". "
                                            + Suggestions.hint(text, List.of(allowed)))
                                    .at(given.place()));
                shares.merge(known, share, Double::sum);
              });
    }
    return shares;
  }

  void finish() {
    record
        .fields()
        .forEach(
            (field, value) -> {
              if (!read.contains(field)) {
                throw new InputException(
                        record.type()
                            + "."
                            + field
                            + " is not supported. Remove it, or set it to undef().")
                    .at(value.place());
              }
            });
  }
}
