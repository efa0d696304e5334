package dev.stampede.polygraph.pgl;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.pgl.language.Struct;
import dev.stampede.polygraph.pgl.language.Value;
import dev.stampede.polygraph.world.ContentType;
import dev.stampede.polygraph.world.LifeCycle;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The Contents of all the Servers in one list. A URL names its type by its place in that list, so
 * robots and origins must each see the whole of it.
 */
final class Contents {
  private final Notes notes;
  private final Map<Value, String> names = new LinkedHashMap<>();
  private final Map<String, Section> types = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();

  Contents(Notes notes) {
    this.notes = notes;
  }

  /** Takes in a Server's contents, and gives each one's share of its direct requests, by name. */
  Map<String, Double> mix(Fields server) {
    LocatedValue contents = server.need("contents");
    Map<String, Double> shares = contents.shares(content -> name(content, contents.place()));
    Optional<LocatedValue> direct = server.get("direct_access");
    Map<String, Double> mix = shares;
    if (direct.isPresent()) {
      mix = direct.get().shares(content -> among(contents, content));
      if (!direct.get().array().weighted()) {
        mix.replaceAll((name, share) -> shares.get(name));
      }
    }
    double total = mix.values().stream().mapToDouble(share -> share).sum();
    if (total == 0) {
      throw new InputException("this leaves no content for robots to ask for.")
          .at(direct.orElse(contents).place());
    }
    mix.replaceAll((name, share) -> share / total);
    return Section.weights(mix);
  }

  /** Every type, with these weights. */
  List<Tree> weighted(Map<String, Double> weights) {
    return types.entrySet().stream()
        .map(type -> type.getValue().set("weight", weights.getOrDefault(type.getKey(), 0.0)).tree())
        .toList();
  }

  /** A copy that was changed after it went into the list is still known by its kind. */
  private String among(LocatedValue contents, Value wanted) {
    List<Value> listed = contents.array().items();
    return listed.stream()
        .filter(wanted::equals)
        .findFirst()
        .or(
            () ->
                kind(wanted)
                    .flatMap(
                        kind ->
                            listed.stream()
                                .filter(each -> kind(each).equals(Optional.of(kind)))
                                .findFirst()))
        .map(names::get)
        .orElseThrow(
            () -> new InputException(wanted + " is in direct_access and not in contents."));
  }

  private static Optional<String> kind(Value content) {
    return Optional.ofNullable(((Struct) content).fields().get("kind")).map(LocatedValue::text);
  }

  private String name(Value content, String place) {
    String name = names.get(content);
    if (name == null) {
      if (names.size() == ContentType.MOST) {
        throw new InputException("a workload can have at most " + ContentType.MOST + " contents.");
      }
      Fields fields = new Fields(new LocatedValue(content, place));
      name = Section.unique(fields.get("kind").map(LocatedValue::text).orElse("content"), taken);
      Section type = new Section(place).set("name", name);
      names.put(content, name);
      types.put(name, type);
      describe(fields, type);
    }
    return name;
  }

  private void describe(Fields content, Section type) {
    type.copy("size", Optional.of(content.need("size")))
        .set("cachable", 0)
        .copy("cachable", content.get("cachable"))
        .copy("checksum", content.get("checksum"));
    content.within("mime", mime -> mime(mime, type));
    content.within("obj_life_cycle", life -> lifeCycle(life, type));
    Optional<LocatedValue> embeds =
        content.get("may_contain").filter(given -> !given.array().items().isEmpty());
    if (embeds.isPresent()) {
      String place = embeds.get().place();
      type.set("embeds", Section.weights(embeds.get().shares(child -> name(child, place))), place)
          .copy("embedded_count", Optional.of(content.need("embedded_obj_cnt")));
    } else {
      content.excuse("embedded_obj_cnt", "may_contain names no content", notes);
    }
    content.finish();
  }

  private static void mime(Fields mime, Section type) {
    type.copy("mime_type", mime.get("type"));
    for (String field : List.of("prefixes", "extensions")) {
      mime.get(field)
          .ifPresent(
              given ->
                  type.set(field, Section.weights(given.shares(Value::toString)), given.place()));
    }
  }

  private void lifeCycle(Fields life, Section type) {
    life.excuse("birthday", "an object is born anywhere in its first cycle", notes);
    if (life.get("length").isEmpty()) {
      Stream.of("variance", "with_lmt", "expires")
          .forEach(field -> life.excuse(field, "the life cycle has no length", notes));
      return;
    }
    type.copy("life_cycle.length", life.get("length"))
        .copy("life_cycle.variance", life.get("variance"))
        .copy("life_cycle.with_last_modified", life.get("with_lmt"))
        .set("life_cycle.expires", life.get("expires").map(Contents::expiries).orElse(List.of()));
  }

  private static List<Tree> expiries(LocatedValue given) {
    List<Tree> rules = new ArrayList<>();
    given
        .shares(Value.Spread.class::cast)
        .forEach(
            (rule, share) -> {
              Value plus = new Value.Spread(rule.of(), rule.distribution(), null);
              if (share > 0) {
                rules.add(
                    new Section(given.place())
                        .set("from", requireNonNullElse(rule.from(), LifeCycle.Base.NOW))
                        .copy("plus", Optional.of(new LocatedValue(plus, given.place())))
                        .set("weight", share)
                        .tree());
              }
            });
    return rules;
  }
}
