package dev.stampede.polygraph.world;

import dev.stampede.document.BindContext;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Yaml;

/** Traffic models from YAML. */
final class Models {
  private Models() {}

  static TrafficModel of(String yaml) {
    return new PlanBuilder(Yaml.parse(yaml, "model.yaml"), BindContext.NONE)
        .bind(TrafficModel.class);
  }

  static ObjectStream stream(TrafficModel model, int shard, int shards) {
    return new ObjectStream(model, new ObjectTraits(model.contents(), 1), shard, shards);
  }
}
