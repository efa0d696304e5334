package dev.stampede.keyvalue.items;

import dev.stampede.document.BindContext;
import dev.stampede.document.Inline;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;

/** The plan section of no protocol in particular. */
public record PlainTraffic(@Inline KeyValueSettings settings) implements KeyValueTraffic {
  /** Reads fields as they would stand between braces in a plan. */
  public static PlainTraffic of(String fields) {
    return new PlanBuilder(Yaml.parse("{" + fields + "}", "plan"), BindContext.NONE)
        .bind(PlainTraffic.class);
  }

  @Override
  public LineLimits lineLimits() {
    return new LineLimits(Item.MAX_KEY_LENGTH, false, Item.MAX_TTL_SECONDS, true);
  }

  @Override
  public String describe() {
    return "plain";
  }
}
