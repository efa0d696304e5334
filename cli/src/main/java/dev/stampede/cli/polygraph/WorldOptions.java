package dev.stampede.cli.polygraph;

import static dev.stampede.cli.serve.HostingOptions.SECTION;

import dev.stampede.cli.console.Flags;
import dev.stampede.document.Content;
import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import dev.stampede.plan.Plan;
import dev.stampede.polygraph.world.UrlList;
import dev.stampede.units.Ratio;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code polyclt} that fill the traffic model. */
final class WorldOptions {
  private static final Pattern POPULARITY =
      Pattern.compile(
          "(?i)(?:pm|pop)?(?:(unif(?:orm)?)(?:\\(\\))?|zipf(?:\\(\\)|\\((.+)\\)|:(.+))?)");

  /** How far three ratios, each rounded by the user, may be from agreeing. */
  private static final double ROUNDING = 0.005;

  @Option(
      names = "--dhr",
      paramLabel = "RATIO",
      description = "The hit ratio to offer, as in 55p. Default: 0.")
  private @Nullable String hitRatio;

  @Option(
      names = "--recur",
      paramLabel = "RATIO",
      description = "The share of requests that revisit a URL.")
  private @Nullable String recurrence;

  @Option(
      names = "--rep_cachable",
      paramLabel = "RATIO",
      description = "The share of replies that are cachable. Default: 0.")
  private @Nullable String cachable;

  @Option(
      names = "--pop_model",
      paramLabel = "MODEL",
      description = "unif, zipf (the default) or zipf:SKEW.")
  private @Nullable String popularity;

  @Option(
      names = "--tmp_loc",
      paramLabel = "COUNTS",
      description = "Requests between visits to an object, as in logn:500,200.")
  private @Nullable String locality;

  @Option(
      names = "--tmp_loc_delta",
      paramLabel = "N",
      description = "How far a visit may stray from its distance. Default: 1.")
  private @Nullable String localityDelta;

  @Option(
      names = "--tmp_loc_depth",
      paramLabel = "N",
      description = "The longest distance that is planned. Default: 500000.")
  private @Nullable String localityDepth;

  @Option(
      names = "--world_type",
      paramLabel = "TEXT",
      description = "The first part of each path. Default: Polygraph.")
  private @Nullable String type;

  @Option(
      names = "--world_id",
      paramLabel = "TEXT",
      description = "The second part of each path. Default: unique.")
  private @Nullable String id;

  @Option(
      names = "--unique_world",
      paramLabel = "BOOL",
      arity = "0..1",
      fallbackValue = "yes",
      description = "Take the world's id from the seed alone, so that runs repeat their URLs.")
  private @Nullable String seeded;

  @Option(names = "--world_cap", paramLabel = "N", description = "The most objects in the world.")
  private @Nullable String capacity;

  @Option(
      names = "--world_urls",
      paramLabel = "FILE",
      description = "Paths, one a line, for the first objects.")
  private @Nullable Path urls;

  @Option(
      names = "--unique_urls",
      paramLabel = "N",
      description = "Never repeat a URL, and number them from N.")
  private @Nullable String uniqueUrls;

  @Option(
      names = "--order",
      paramLabel = "N",
      description = "Ask for the same objects in the N-th order.")
  private @Nullable String order;

  @Option(
      names = "--prefilled_cnt",
      paramLabel = "N",
      description = "The cachable objects that an earlier run requested.")
  private @Nullable String prefilled;

  /** Fills in the model, given the run's goal. */
  void fill(PlanBuilder builder, Map<String, String> goal, PrintWriter err) {
    fillRatios(builder);
    fillPopularity(builder);
    fillLocality(builder);
    builder
        .set(SECTION + "world.type", type, "--world_type")
        .set(SECTION + "world.id", named() ? id : null, "--world_id")
        .set(SECTION + "world.capacity", PolygraphSyntax.count(capacity), "--world_cap")
        .set(SECTION + "world.unique_urls", PolygraphSyntax.positive(uniqueUrls), "--unique_urls")
        .set(SECTION + "world.prefilled", PolygraphSyntax.count(prefilled), "--prefilled_cnt");
    if (urls != null) {
      Content list = Content.ofFile(urls);
      UrlList.check(list, urls.toString());
      builder.set(SECTION + "world.urls", list, "--world_urls");
    }
    if (PolygraphSyntax.positive(order) != null) {
      builder
          .set(SECTION + "world.order.number", PolygraphSyntax.positive(order), "--order")
          .set(SECTION + "world.order.objects", goal.get("successes"), "--goal");
    }
    if (PolygraphSyntax.positive(uniqueUrls) != null && (hitRatio != null || recurrence != null)) {
      err.println(
          "--unique_urls: no URL repeats, so no hits are offered, whatever --dhr and --recur say.");
    }
  }

  /** Fills in what depends on the rest of the plan. */
  void finish(PlanBuilder builder, Plan plan) {
    if (PolygraphSyntax.isOn("--unique_world", seeded) && !named()) {
      builder.set(SECTION + "world.id", "seed" + plan.seed(), "--unique_world");
    }
  }

  private boolean named() {
    return id != null && !id.equals("unique");
  }

  /** Any two of the three ratios fix the third. */
  private void fillRatios(PlanBuilder builder) {
    String offered = PolygraphSyntax.optional(hitRatio);
    String repeats = PolygraphSyntax.optional(recurrence);
    String share = PolygraphSyntax.optional(cachable);
    builder
        .set(SECTION + "contents.0.cachable", share, "--rep_cachable")
        .set(SECTION + "recurrence", repeats, "--recur");
    if (offered == null || repeats == null) {
      builder.set(SECTION + "hit_ratio", offered, "--dhr");
      return;
    }
    double hits = Flags.parse("--dhr", offered, Ratio::parse).value();
    double revisits = Flags.parse("--recur", repeats, Ratio::parse).value();
    double cached =
        share != null
            ? Flags.parse("--rep_cachable", share, Ratio::parse).value()
            : revisits == 0 ? 0 : Math.min(1, hits / revisits);
    if (Math.abs(revisits * cached - hits) > ROUNDING) {
      throw new InputException(
              String.format(
                  Locale.ROOT,
                  "a hit ratio of %s is impossible: it is recurrence times cachability, which comes to %.1f%%.",
                  offered,
                  100 * revisits * cached))
          .at("--dhr");
    }
    builder.set(SECTION + "contents.0.cachable", cached, "--dhr");
  }

  private void fillPopularity(PlanBuilder builder) {
    if (popularity == null) {
      return;
    }
    Matcher model = POPULARITY.matcher(popularity);
    if (!model.matches()) {
      throw new InputException("\"" + popularity + "\" is not unif, zipf or zipf:SKEW.")
          .at("--pop_model");
    }
    builder
        .set(
            SECTION + "popularity.model",
            model.group(1) != null ? "uniform" : "zipf",
            "--pop_model")
        .set(
            SECTION + "popularity.skew",
            model.group(2) != null ? model.group(2) : model.group(3),
            "--pop_model");
  }

  private void fillLocality(PlanBuilder builder) {
    boolean off = "none".equalsIgnoreCase(locality) || "none".equalsIgnoreCase(localityDelta);
    if (locality == null && !off && (localityDelta != null || localityDepth != null)) {
      throw new InputException("there is no temporal locality to tune. Give --tmp_loc too.")
          .at(localityDelta != null ? "--tmp_loc_delta" : "--tmp_loc_depth");
    } else if (!off) {
      builder
          .set(SECTION + "locality.distance", locality, "--tmp_loc")
          .set(SECTION + "locality.delta", localityDelta, "--tmp_loc_delta")
          .set(SECTION + "locality.depth", PolygraphSyntax.count(localityDepth), "--tmp_loc_depth");
    }
  }
}
