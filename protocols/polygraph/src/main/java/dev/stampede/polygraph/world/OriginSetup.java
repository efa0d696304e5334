package dev.stampede.polygraph.world;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.document.PlanBuilder;
import java.util.List;

/** All that an origin needs to know: what it serves, and how. */
public record OriginSetup(
    @Default("[{}]") List<ContentType> contents,
    @Inline OriginBehaviour behaviour,
    @Inline ReplyRules rules) {
  public OriginSetup {
    contents = List.copyOf(contents);
    ContentType.checkTogether(contents);
  }

  /** As Web Polygraph's servers reply. */
  public OriginSetup(List<ContentType> contents, OriginBehaviour behaviour) {
    this(contents, behaviour, ReplyRules.POLYGRAPH);
  }

  /** One content type of 13KB on average, no think time, and no limit on a connection's use. */
  public static OriginSetup defaults() {
    return PlanBuilder.empty("origin").bind(OriginSetup.class);
  }
}
