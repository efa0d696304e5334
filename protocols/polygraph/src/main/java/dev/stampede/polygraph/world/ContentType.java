package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.random.CountDistribution;
import dev.stampede.random.SizeDistribution;
import dev.stampede.units.Ratio;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One kind of object. Robots use its weight, cachability, prefixes and extensions, which all show
 * in a URL; the origin uses the rest.
 *
 * @param weight its relative share of direct requests; 0 for a type that is only embedded
 * @param cachable the share of its replies that may be cached. Left out, a direct request is always
 *     cachable and an embedded object is as cachable as its container.
 * @param prefixes weighted starts of its paths
 * @param extensions weighted ends of its paths
 * @param lifeCycle how its objects change; without one they never do
 * @param checksum the share of its objects that carry Content-MD5
 * @param embeds weighted names of the types that it contains
 */
public record ContentType(
    @Default("page") String name,
    @Default("1") double weight,
    @Default("exp(13KB)") SizeDistribution size,
    @Nullable Ratio cachable,
    @Nullable String mimeType,
    Map<String, Double> prefixes,
    Map<String, Double> extensions,
    @Nullable LifeCycle lifeCycle,
    @Default("0") Ratio checksum,
    Map<String, Double> embeds,
    @Nullable CountDistribution embeddedCount) {

  /** The most types in one list. */
  public static final int MOST = 64;

  public ContentType {
    check(weight >= 0, "weight", "a weight cannot be negative.");
    check(
        mimeType == null || mimeType.matches("[!-~][ -~]{0,127}"),
        "mime_type",
        "a MIME type is up to 128 ASCII characters, such as text/html.");
    checkWeights("prefixes", prefixes, "[\\w.~/-]{0,128}");
    checkWeights("extensions", extensions, "(\\.[\\w.~-]{0,31})?");
    checkWeights("embeds", embeds, "(?s).*");
    check(
        embeds.isEmpty() == (embeddedCount == null),
        embeds.isEmpty() ? "embedded_count" : "embeds",
        "embeds and embedded_count go together: give both or neither.");
  }

  /** The share of direct requests for this type that are cachable. */
  public double cachableShare() {
    return cachable == null ? 1 : cachable.value();
  }

  /** Checks what no type can check alone, blaming the field {@code contents}. */
  public static void checkTogether(List<ContentType> types) {
    check(
        !types.isEmpty() && types.size() <= MOST,
        "contents",
        "contents needs from 1 to " + MOST + " content types.");
    List<String> names = types.stream().map(ContentType::name).toList();
    check(
        Set.copyOf(names).size() == names.size(),
        "contents",
        "each content type needs a name of its own.");
    check(
        types.stream().anyMatch(type -> type.weight > 0),
        "contents",
        "at least one content type needs a weight above 0.");
    for (ContentType type : types) {
      for (String embedded : type.embeds.keySet()) {
        if (!names.contains(embedded)) {
          throw InputException.inField(
              "contents." + names.indexOf(type.name) + ".embeds",
              "no content type is named \""
                  + embedded
                  + "\". "
                  + Suggestions.hint(embedded, names));
        }
      }
    }
    Set<String> finite = new HashSet<>();
    for (int round = 0; round < types.size(); round++) {
      types.stream()
          .filter(type -> finite.containsAll(type.embeds.keySet()))
          .map(ContentType::name)
          .toList()
          .forEach(finite::add);
    }
    check(
        finite.size() == types.size(),
        "contents",
        "a content type cannot embed itself, directly or through others.");
  }

  private static void checkWeights(String field, Map<String, Double> weights, String form) {
    weights.forEach(
        (text, weight) -> {
          check(text.matches(form), field, "\"" + text + "\" cannot be one of the " + field + ".");
          check(weight > 0, field, "the weight of \"" + text + "\" must be above 0.");
        });
  }
}
