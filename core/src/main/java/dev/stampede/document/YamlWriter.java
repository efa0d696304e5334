package dev.stampede.document;

import dev.stampede.input.LookAlikeCharacters;
import java.util.function.Function;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Writes YAML that {@link Yaml} and {@link Binder} read back to the same value. */
public final class YamlWriter {
  private static final DumpSettings SETTINGS =
      DumpSettings.builder()
          .setSchema(new FailsafeSchema())
          .setIndentWithIndicator(true)
          .setIndicatorIndent(2)
          .setSplitLines(false)
          .build();

  private final Function<Secret, Tree> secrets;

  private YamlWriter(Function<Secret, Tree> secrets) {
    this.secrets = secrets;
  }

  /**
   * Writes a record or tree, with a reference to an environment variable in place of each secret.
   */
  public static String write(Object value) {
    return new YamlWriter(secret -> new Tree.Text(secret.shown(), "")).document(value);
  }

  /**
   * Writes the secrets too, for a reader that has no variables and must still know what to hide.
   */
  public static String withSecrets(Object value) {
    return new YamlWriter(Secret::revealed).document(value);
  }

  private String document(Object value) {
    return new Present(SETTINGS)
        .emitToString(new Serialize(SETTINGS).serializeOne(node(Trees.of(value, ""))).iterator());
  }

  private Node node(Tree tree) {
    if (tree instanceof Tree.Fields section) {
      return new MappingNode(
          Tag.MAP,
          section.fields().entrySet().stream()
              .map(field -> new NodeTuple(scalar(field.getKey()), node(field.getValue())))
              .toList(),
          FlowStyle.BLOCK);
    } else if (tree instanceof Tree.Items list) {
      return new SequenceNode(
          Tag.SEQ, list.items().stream().map(this::node).toList(), FlowStyle.BLOCK);
    } else if (tree instanceof Tree.Bound bound) {
      return bound.value() instanceof Content content
          ? node(content.written())
          : node(secrets.apply((Secret) bound.value()));
    }
    return tree instanceof Tree.Text text
        ? scalar(text.value())
        : new ScalarNode(Tag.STR, "null", ScalarStyle.PLAIN);
  }

  private static Node scalar(String text) {
    boolean readsOtherwise =
        text.isEmpty()
            || text.equals("~")
            || text.equals("null")
            || (!text.contains("\n")
                && (LookAlikeCharacters.isQuoted(text)
                    || !LookAlikeCharacters.strip(text).equals(text)));
    return new ScalarNode(
        Tag.STR,
        text,
        readsOtherwise
            ? ScalarStyle.DOUBLE_QUOTED
            : text.contains("\n") ? ScalarStyle.LITERAL : ScalarStyle.PLAIN);
  }
}
