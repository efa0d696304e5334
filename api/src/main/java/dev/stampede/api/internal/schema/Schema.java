package dev.stampede.api.internal.schema;

import static dev.stampede.api.internal.schema.ValueSchemas.anyOf;
import static dev.stampede.api.internal.schema.ValueSchemas.ofType;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.stampede.api.internal.files.CampaignFile;
import dev.stampede.document.Field;
import dev.stampede.document.Scalars;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.plan.Plan;
import dev.stampede.results.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * A draft-07 JSON Schema, the draft that editors know best. It takes whatever the reader takes, and
 * leaves ranges and the rules between fields to the reader.
 */
public final class Schema {
  /** Fields that the file's name fills. */
  private static final Set<String> FROM_FILE_NAME = Set.of("plan.name", "campaign.name");

  /** What a file holds. */
  public enum Kind {
    PLAN,
    CAMPAIGN
  }

  private final Kind kind;
  private final Descriptions descriptions = Descriptions.read();
  private final Map<String, JsonNode> definitions = new TreeMap<>();

  private Schema(Kind kind) {
    this.kind = kind;
  }

  /** The schema as the text of a file. */
  public static String text(Kind kind) {
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try {
      return Json.MAPPER.writer(layout).writeValueAsString(new Schema(kind).document()) + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes KIND.schema.json in a directory, for each of these kinds. */
  public static void save(Path directory, List<Kind> kinds) {
    try {
      Files.createDirectories(directory);
      for (Kind kind : kinds) {
        Files.writeString(directory.resolve(Scalars.format(kind) + ".schema.json"), text(kind));
      }
    } catch (IOException e) {
      throw new InputException("cannot write the schema: " + TextFile.reason(e) + ".")
          .at(directory.toString());
    }
  }

  private ObjectNode document() {
    Class<?> type = kind == Kind.PLAN ? Plan.class : CampaignFile.class;
    ObjectNode root =
        Json.MAPPER
            .createObjectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "Stampede " + Field.nameOf(type));
    root.setAll(section(type, true).put("type", "object"));
    root.putObject("definitions").setAll(definitions);
    return root;
  }

  /** A section is complete unless it is in a campaign's plan, where the matrix may fill it in. */
  private ObjectNode section(Class<?> type, boolean complete) {
    ObjectNode section = ofType("object", "null").put("additionalProperties", false);
    ObjectNode properties = section.putObject("properties");
    boolean anyNeeded = false;
    for (Field field : Field.allOf(type)) {
      String id = field.owner() + "." + field.key();
      properties.set(field.key(), property(field, id));
      if (complete && field.need() == Field.Need.VARIANT) {
        section.withArrayProperty("oneOf").addObject().putArray("required").add(field.key());
        anyNeeded = true;
      } else if (complete && required(field, id)) {
        section.withArrayProperty("required").add(field.key());
        anyNeeded = true;
      }
    }
    return anyNeeded ? section.put("type", "object") : section;
  }

  private static boolean required(Field field, String id) {
    return field.need() == Field.Need.REQUIRED && !FROM_FILE_NAME.contains(id);
  }

  private ObjectNode property(Field field, String id) {
    List<ObjectNode> forms = new ArrayList<>();
    if (id.equals("campaign.plan")) {
      forms.addAll(List.of(value(Plan.class), ofType("string")));
    } else {
      forms.add(value(field.type()));
    }
    if (field.clearable()) {
      forms.add(defined("none", () -> ValueSchemas.choice(List.of("none"))));
    }
    if (field.need() == Field.Need.OPTIONAL && ValueSchemas.isSingle(field.type())) {
      forms.add(ofType("null"));
    }
    ObjectNode property = Json.MAPPER.createObjectNode();
    descriptions.of(field).ifPresent(text -> property.put("description", text));
    if (field.fallback() != null
        && ValueSchemas.isSingle(field.type())
        && !FROM_FILE_NAME.contains(id)) {
      property.set("default", ValueSchemas.literal(field.type(), field.fallback()));
    }
    // Beside a $ref, draft-07 would pass over the description.
    return property.setAll(
        forms.size() == 1 && !forms.get(0).has("$ref") ? forms.get(0) : anyOf(forms));
  }

  private ObjectNode value(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      ObjectNode item = value(arguments[arguments.length - 1]);
      return generic.getRawType().equals(List.class)
          ? anyOf(List.of(ofType("array", "null").set("items", item), item))
          : ofType("object", "null").set("additionalProperties", item);
    }
    Class<?> plain = (Class<?>) type;
    if (plain.equals(Tree.class)) {
      return Json.MAPPER.createObjectNode();
    } else if (plain.isEnum()) {
      return ValueSchemas.choice(plain);
    } else if (Field.isSection(plain)) {
      return defined(Field.nameOf(plain), () -> section(plain, kind == Kind.PLAN));
    }
    ValueSchemas.Form form = ValueSchemas.of(plain);
    return defined(form.name(), form::schema);
  }

  private ObjectNode defined(String name, Supplier<ObjectNode> definition) {
    if (!definitions.containsKey(name)) {
      definitions.put(name, definition.get());
    }
    return Json.MAPPER.createObjectNode().put("$ref", "#/definitions/" + name);
  }
}
