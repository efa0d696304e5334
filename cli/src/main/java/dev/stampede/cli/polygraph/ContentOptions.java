package dev.stampede.cli.polygraph;

import static dev.stampede.cli.serve.HostingOptions.SECTION;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code polysrv} that say what its objects are like. */
final class ContentOptions {
  @Option(
      names = "--rep_sz",
      paramLabel = "SIZES",
      description = "The size of a reply's body. Default: exp:13KB.")
  private @Nullable String size;

  @Option(
      names = "--obj_life_cycle",
      paramLabel = "TIMES",
      description = "The time between an object's modifications. Default: it never changes.")
  private @Nullable String lifeCycle;

  @Option(
      names = "--obj_life_cycle_var",
      paramLabel = "RATIO",
      description = "How far modifications stray from their cycle. Default: 0.")
  private @Nullable String variance;

  @Option(
      names = "--obj_bday",
      paramLabel = "TIMES",
      description = "When an object's first cycle starts, after 1970.")
  private @Nullable String birthday;

  @Option(
      names = "--obj_with_lmt",
      paramLabel = "RATIO",
      description = "The share of objects with Last-Modified. Default: 100p.")
  private @Nullable String withLastModified;

  @Option(
      names = ExpiryRules.OPTION,
      paramLabel = "RULE",
      description = "Expires: [SHARE=]lmt|now|nmt[+TIMES], or none. Repeatable. Default: nmt.")
  private List<String> expiries = new ArrayList<>();

  @Option(
      names = "--embedded_obj_cnt",
      paramLabel = "COUNTS",
      description = "Objects embedded in each page, as in zipf:13.")
  private @Nullable String embeddedCount;

  void fill(PlanBuilder builder) {
    if (PolygraphSyntax.time(lifeCycle) == null
        && (variance != null
            || birthday != null
            || withLastModified != null
            || !expiries.isEmpty())) {
      throw new InputException(
          "--obj_life_cycle_var, --obj_bday, --obj_with_lmt and --obj_expire describe a life cycle. Give --obj_life_cycle too.");
    }
    fillType(builder, SECTION + "contents.0.");
    if (PolygraphSyntax.positive(embeddedCount) != null) {
      String option = "--embedded_obj_cnt";
      builder
          .set(SECTION + "contents.0.embeds.embedded", 1, option)
          .set(SECTION + "contents.0.embedded_count", embeddedCount, option)
          .set(SECTION + "contents.1", Map.of("name", "embedded", "weight", 0), option);
      fillType(builder, SECTION + "contents.1.");
    }
  }

  private void fillType(PlanBuilder builder, String type) {
    String life = type + "life_cycle.";
    builder
        .set(type + "size", size, "--rep_sz")
        .set(life + "length", PolygraphSyntax.time(lifeCycle), "--obj_life_cycle")
        .set(life + "variance", PolygraphSyntax.optional(variance), "--obj_life_cycle_var")
        .set(life + "birthday", PolygraphSyntax.time(birthday), "--obj_bday")
        .set(
            life + "with_last_modified",
            PolygraphSyntax.optional(withLastModified),
            "--obj_with_lmt");
    if (!expiries.isEmpty()) {
      builder.set(life + "expires", ExpiryRules.read(expiries), ExpiryRules.OPTION);
    }
  }
}
