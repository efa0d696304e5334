package dev.stampede.polygraph.world;

import static dev.stampede.input.InputException.check;

import dev.stampede.document.NonEmpty;
import dev.stampede.input.Suggestions;
import dev.stampede.units.Endpoint;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Some origins that serve their own mix of contents, or behave in their own way.
 *
 * @param contents by name, the weight of each of these origins among those that serve a type. Left
 *     out, they serve every type with a weight of 1, as an origin in no site does.
 * @param server takes the place of the workload's
 */
public record Site(
    @NonEmpty List<Endpoint> origins,
    Map<String, Double> contents,
    @Nullable OriginBehaviour server) {
  public Site {
    origins = List.copyOf(origins);
    check(!origins.isEmpty(), "origins", "a site needs origins.");
    check(
        contents.values().stream().allMatch(weight -> weight >= 0),
        "contents",
        "a weight cannot be negative.");
  }

  /** The site that an origin is in, if any. */
  public static Optional<Site> of(Endpoint origin, List<Site> sites) {
    return sites.stream().filter(site -> site.origins.contains(origin)).findFirst();
  }

  /** Each origin's weight among those that serve a content type. */
  public static double[] weights(String type, List<Endpoint> origins, List<Site> sites) {
    Map<Endpoint, Double> given = new HashMap<>();
    for (Site site : sites) {
      double weight = site.contents.isEmpty() ? 1 : site.contents.getOrDefault(type, 0.0);
      site.origins.forEach(origin -> given.put(origin, weight));
    }
    return origins.stream().mapToDouble(origin -> given.getOrDefault(origin, 1.0)).toArray();
  }

  /** Checks what no site can check alone, blaming the field {@code sites}. */
  public static void checkTogether(
      List<Site> sites, List<Endpoint> origins, List<ContentType> types) {
    Set<Endpoint> free = new HashSet<>(origins);
    List<String> names = types.stream().map(ContentType::name).toList();
    for (int i = 0; i < sites.size(); i++) {
      for (Endpoint origin : sites.get(i).origins) {
        check(
            free.remove(origin),
            "sites." + i + ".origins",
            origin + " must be one of the workload's origins, and in only one site.");
      }
      for (String name : sites.get(i).contents.keySet()) {
        check(
            names.contains(name),
            "sites." + i + ".contents",
            "no content type is named \"" + name + "\". " + Suggestions.hint(name, names));
      }
    }
    for (ContentType type : sites.isEmpty() ? List.<ContentType>of() : types) {
      check(
          type.weight() == 0 || DoubleStream.of(weights(type.name(), origins, sites)).sum() > 0,
          "sites",
          "no origin serves the content type \"" + type.name() + "\".");
    }
  }
}
