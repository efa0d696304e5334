package dev.stampede.cli.manual;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.stampede.results.Json;
import java.util.List;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Judges YAML as an editor does: typed by YAML 1.2, against the schemas that are checked in. */
final class Editor {
  private static final Schema PLAN = schema("plan");
  private static final Schema CAMPAIGN = schema("campaign");

  private Editor() {}

  static JsonNode typed(String yaml) {
    LoadSettings settings = LoadSettings.builder().setSchema(new CoreSchema()).build();
    return Json.MAPPER.valueToTree(new Load(settings).loadFromString(yaml));
  }

  static List<String> complaints(String yaml) {
    JsonNode document = typed(yaml);
    return (document.has("plan") || document.has("matrix") ? CAMPAIGN : PLAN)
        .validate(document).stream().map(Object::toString).toList();
  }

  private static Schema schema(String kind) {
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
        .getSchema(ManualPage.text(ManualPage.ROOT.resolve("schema/" + kind + ".schema.json")));
  }
}
