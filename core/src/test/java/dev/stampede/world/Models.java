package dev.stampede.world;

import dev.stampede.document.Draft;
import dev.stampede.document.Surroundings;
import dev.stampede.document.Yaml;

/** Traffic models from YAML. */
final class Models {
  private Models() {}

  static TrafficModel of(String yaml) {
    return new Draft(Yaml.parse(yaml, "model.yaml"), Surroundings.NONE).bind(TrafficModel.class);
  }

  static ObjectStream stream(TrafficModel model, int lane, int lanes) {
    return new ObjectStream(model, new Catalog(model.contents(), 1), lane, lanes);
  }
}
