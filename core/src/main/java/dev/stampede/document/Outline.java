package dev.stampede.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A document as paths and their values, for telling whether and where two differ. The paths are
 * those that {@link PlanBuilder} takes, and no secret is in the values.
 */
public record Outline(SortedMap<String, String> values) {
  public Outline {
    values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
  }

  /** The outline of a record or tree. */
  public static Outline of(Object document) {
    SortedMap<String, String> values = new TreeMap<>();
    add(Trees.of(document, ""), "", values);
    return new Outline(values);
  }

  /** A hash in hexadecimal that is the same for equal outlines, in any process. */
  public String digest() {
    StringBuilder text = new StringBuilder();
    values.forEach((path, value) -> text.append(path).append('\0').append(value).append('\0'));
    return digest(text.toString().getBytes(UTF_8));
  }

  private static void add(Tree tree, String path, Map<String, String> values) {
    String prefix = path.isEmpty() ? "" : path + ".";
    if (tree instanceof Tree.Fields section) {
      section.fields().forEach((key, field) -> add(field, prefix + key, values));
    } else if (tree instanceof Tree.Items list) {
      if (!list.items().isEmpty() && list.items().stream().allMatch(Tree.Text.class::isInstance)) {
        values.put(
            path,
            list.items().stream()
                .map(item -> ((Tree.Text) item).value())
                .collect(Collectors.joining(", ")));
        return;
      }
      for (int i = 0; i < list.items().size(); i++) {
        add(list.items().get(i), prefix + i, values);
      }
    } else if (tree instanceof Tree.Text text) {
      values.put(path, text.value());
    } else if (tree instanceof Tree.Bound bound) {
      values.put(
          path,
          bound.value() instanceof Content content
              ? content + ", hash " + digest(content.bytes()).substring(0, 12)
              : bound.value().toString());
    }
  }

  private static String digest(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }
}
