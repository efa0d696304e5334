package dev.stampede.api.internal.schema;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.stampede.document.Content;
import dev.stampede.document.Field;
import dev.stampede.document.Scalars;
import dev.stampede.document.Secret;
import dev.stampede.document.Tree;
import dev.stampede.document.Written;
import dev.stampede.plan.ErrorLimit;
import dev.stampede.plan.Ramp;
import dev.stampede.plan.Threshold;
import dev.stampede.random.CountDistribution;
import dev.stampede.random.SizeDistribution;
import dev.stampede.random.TimeDistribution;
import dev.stampede.units.Durations;
import dev.stampede.units.Endpoint;
import dev.stampede.units.PortRange;
import dev.stampede.units.Rate;
import dev.stampede.units.Ratio;
import dev.stampede.units.Size;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The schemas of single values. The reader sees only text, where an editor tells {@code 5} from
 * {@code "5"}, so each takes both. Patterns keep to what Java and JavaScript share.
 */
final class ValueSchemas {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final String NUMBER = "[+-]?(\\d[\\d_]*(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?\\s*";
  private static final String TIME_UNIT = anyCase(Durations.units());
  private static final String TIME = "(0+(\\.0*)?|" + NUMBER + TIME_UNIT + ")";
  private static final String SIZE = NUMBER + anyCase(Size.units());
  private static final String RATIO = NUMBER + "[%pP]?";
  private static final String DRAWN = "|[A-Za-z_]+\\s*[(:].*";

  private static final Form TEXT = new Form("text", ofType("string", "number", "boolean"));
  private static final Form WHOLE =
      new Form("whole_number", matching(NUMBER, "a whole number", "string", "integer"));
  private static final Form DECIMAL = numeric("number", NUMBER, "a number");
  private static final Form SWITCH =
      new Form(
          "switch",
          matching(
              anyCase(List.of("true", "false", "yes", "no", "on", "off")),
              "true or false",
              "boolean",
              "string"));

  private static final Map<Class<?>, Form> FORMS =
      Map.ofEntries(
          entry(String.class, TEXT),
          entry(Secret.class, new Form("secret", secret())),
          entry(int.class, WHOLE),
          entry(Integer.class, WHOLE),
          entry(long.class, WHOLE),
          entry(Long.class, WHOLE),
          entry(double.class, DECIMAL),
          entry(Double.class, DECIMAL),
          entry(boolean.class, SWITCH),
          entry(Boolean.class, SWITCH),
          entry(Content.class, new Form("content", content())),
          entry(
              Duration.class,
              worded("time", TIME, "a time, such as 5ms, 30s or 2min").needingUnit()),
          entry(Size.class, numeric("size", SIZE, "a size, such as 512, 13KB or 1.5MB")),
          entry(Ratio.class, numeric("ratio", RATIO, "a ratio, such as 0.55 or 55%").upTo(1)),
          entry(ErrorLimit.class, numeric("error_limit", RATIO, "a count, or a share such as 5%")),
          entry(
              Rate.class,
              numeric(
                  "rate",
                  NUMBER + "[kKmM]?\\s*(/\\s*(" + NUMBER + ")?" + TIME_UNIT + ")?",
                  "a rate, such as 500/s, 20k/s or 30/min")),
          entry(
              Ramp.class,
              numeric("ramp", RATIO + "(\\s*\\.\\.\\s*" + RATIO + ")?", "50%, or 10%..100%")),
          entry(
              TimeDistribution.class,
              worded("times", TIME + DRAWN, "a time or a distribution, such as 5ms or exp(5ms)")
                  .needingUnit()),
          entry(
              SizeDistribution.class,
              numeric("sizes", SIZE + DRAWN, "a size or a distribution, such as 4KB or exp(13KB)")),
          entry(
              CountDistribution.class,
              numeric(
                  "counts", NUMBER + DRAWN, "a count or a distribution, such as 8 or zipf(64)")),
          entry(
              Endpoint.class,
              worded("address", ".*:\\d+|unix:/.+", "an address, such as 127.0.0.1:8080")),
          entry(
              PortRange.class,
              worded("ports", "\\d+\\s*(:|-|\\.\\.)\\s*\\d+", "a port range, such as 1024:30000")),
          entry(
              Threshold.class,
              worded("threshold", ".+[<=>].+", "a threshold, such as kv.get.p99 < 2ms")));

  /** A kind of value, under its name in the schema's definitions. */
  record Form(String name, ObjectNode schema) {
    /** Bounds the value when it is a bare number. */
    private Form upTo(double most) {
      return new Form(name, schema.deepCopy().put("minimum", 0).put("maximum", most));
    }

    /** Takes no bare number but zero. */
    private Form needingUnit() {
      ObjectNode zero = NODES.objectNode().put("const", 0);
      zero.set("errorMessage", schema.get("patternErrorMessage"));
      return new Form(name, anyOf(List.of(schema, zero)));
    }
  }

  private ValueSchemas() {}

  /** A protocol's own type says how it is written, or else takes any text. */
  static Form of(Class<?> type) {
    Written own = type.getAnnotation(Written.class);
    if (own == null) {
      return FORMS.getOrDefault(type, TEXT);
    }
    Form form =
        own.numeric()
            ? numeric(own.name(), own.pattern(), own.expected())
            : worded(own.name(), own.pattern(), own.expected());
    return Double.isFinite(own.most()) ? form.upTo(own.most()) : form;
  }

  /** Whether it is one value, for which a key with nothing after it means the default. */
  static boolean isSingle(Type type) {
    return type instanceof Class<?> plain
        && !Field.isSection(plain)
        && !List.of(Secret.class, Content.class, Tree.class).contains(plain);
  }

  /** A default, as an editor should type it. */
  static JsonNode literal(Type type, String text) {
    if (type.equals(boolean.class)) {
      return NODES.booleanNode(Boolean.parseBoolean(text));
    }
    return text.matches("[\\d.]+") ? NODES.numberNode(new BigDecimal(text)) : NODES.textNode(text);
  }

  static ObjectNode choice(Class<?> constants) {
    return choice(Stream.of(constants.getEnumConstants()).map(Scalars::format).toList());
  }

  /** The list is what an editor offers, and the pattern the other spellings that are read. */
  static ObjectNode choice(List<String> words) {
    ObjectNode offered = NODES.objectNode();
    words.forEach(offered.putArray("enum")::add);
    return anyOf(
        List.of(offered, matching(anyCase(words), "one of " + String.join(", ", words), "string")));
  }

  static ObjectNode anyOf(List<ObjectNode> forms) {
    ObjectNode either = NODES.objectNode();
    either.putArray("anyOf").addAll(forms);
    return either;
  }

  static ObjectNode ofType(String... types) {
    ObjectNode schema = NODES.objectNode();
    if (types.length == 1) {
      return schema.put("type", types[0]);
    }
    Stream.of(types).forEach(schema.putArray("type")::add);
    return schema;
  }

  private static ObjectNode secret() {
    ObjectNode source = ofType("object").put("minProperties", 1).put("additionalProperties", false);
    source
        .putObject("properties")
        .set(
            "file",
            ofType("string")
                .put("description", "A file, relative to the plan. It is never saved."));
    return anyOf(List.of(TEXT.schema(), source));
  }

  private static ObjectNode content() {
    ObjectNode source = ofType("object").put("minProperties", 1).put("maxProperties", 1);
    ObjectNode keys = source.put("additionalProperties", false).putObject("properties");
    keys.set(
        "file",
        ofType("string").put("description", "A file, relative to the plan. It is copied into it."));
    keys.set("base64", ofType("string", "number").put("description", "The bytes, in base64."));
    return anyOf(List.of(TEXT.schema(), source));
  }

  private static Form numeric(String name, String pattern, String expected) {
    return new Form(name, matching(pattern, expected, "string", "number"));
  }

  private static Form worded(String name, String pattern, String expected) {
    return new Form(name, matching(pattern, expected, "string"));
  }

  /** Editors show patternErrorMessage in place of the pattern. */
  private static ObjectNode matching(String pattern, String expected, String... types) {
    return ofType(types)
        .put("pattern", "^\\s*(" + pattern + ")\\s*$")
        .put("patternErrorMessage", "Expected " + expected + ".");
  }

  /** A schema's pattern has no flag for letter case. */
  private static String anyCase(Collection<String> words) {
    return words.stream()
        .sorted()
        .map(word -> word.chars().mapToObj(ValueSchemas::anyCase).collect(Collectors.joining()))
        .collect(Collectors.joining("|", "(", ")"));
  }

  private static String anyCase(int letter) {
    if (letter >= 'a' && letter <= 'z') {
      return "[" + (char) letter + (char) Character.toUpperCase(letter) + "]";
    }
    return letter == '_' ? "[_-]" : Character.toString(letter);
  }
}
