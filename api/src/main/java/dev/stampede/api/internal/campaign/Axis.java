package dev.stampede.api.internal.campaign;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Outline;
import dev.stampede.document.Secret;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One dimension of a matrix. It is written either as a plan path, or {@code nodes}, with a list of
 * values, or as any name with named choices that each set several things.
 */
public record Axis(String name, List<Choice> choices) {
  private static final int MOST_SETTINGS = 256;
  private static final Pattern LABEL = Pattern.compile("\\P{Cc}{1,100}");

  /** Linux starts no command that has a variable of over 128KB. */
  private static final int LONGEST_VARIABLE = 32_000;

  /**
   * One value of an axis.
   *
   * @param value what commands are told, which unlike the label may be long or secret
   * @param settings all that it sets, as written
   */
  public record Choice(
      String label, String value, Map<String, Tree> settings, OutsidePlan outside) {}

  /** A path goes by its last step, such as {@code rate}, unless another axis would too. */
  static List<Axis> allOf(Map<String, Tree> matrix) {
    List<String> lastSteps = matrix.keySet().stream().map(Axis::lastStep).toList();
    List<Axis> axes = new ArrayList<>();
    matrix.forEach(
        (key, values) -> {
          String name = Collections.frequency(lastSteps, lastStep(key)) == 1 ? lastStep(key) : key;
          checkLabel(name, values);
          axes.add(new Axis(name, choices(key, values)));
        });
    return axes;
  }

  /** How many choices an axis has, as it is written. */
  static int size(Tree values) {
    return values instanceof Tree.Fields named
        ? named.fields().size()
        : values instanceof Tree.Items list ? list.items().size() : 1;
  }

  private static List<Choice> choices(String key, Tree values) {
    Map<String, Choice> choices = new LinkedHashMap<>();
    if (values instanceof Tree.Fields named) {
      named
          .fields()
          .forEach(
              (label, settings) ->
                  choices.put(label, choice(label, label, settingsOf(label, settings), settings)));
    } else if (!(values instanceof Tree.Empty)) {
      for (Tree value : values instanceof Tree.Items list ? list.items() : List.of(values)) {
        String label = label(key, value).orElse("#" + (choices.size() + 1));
        String text = text(value);
        String exported = text.length() <= LONGEST_VARIABLE && text.indexOf(0) < 0 ? text : label;
        if (choices.put(label, choice(label, exported, Map.of(key, value), value)) != null) {
          throw new InputException(label + " is in the list twice. Use repeats to run it again.")
              .at(value.place());
        }
      }
    }
    if (choices.isEmpty()) {
      throw new InputException("the axis \"" + key + "\" has no values.").at(values.place());
    }
    return List.copyOf(choices.values());
  }

  private static Map<String, Tree> settingsOf(String label, Tree settings) {
    if (settings instanceof Tree.Empty) {
      return Map.of();
    } else if (settings instanceof Tree.Fields section) {
      return section.fields();
    }
    throw new InputException(
            "the choice \""
                + label
                + "\" takes plan paths and their values. To sweep one field, give its whole path and a list, as in workloads.0.rate: [1k/s, 2k/s].")
        .at(settings.place());
  }

  private static Choice choice(
      String label, String value, Map<String, Tree> settings, Tree written) {
    checkLabel(label, written);
    if (settings.size() > MOST_SETTINGS) {
      throw InputException.pastLimit("the choice sets more", MOST_SETTINGS, "fields")
          .at(written.place());
    }
    Map<String, Tree> outside = new HashMap<>(settings);
    outside.keySet().retainAll(OutsidePlan.KEYS);
    return new Choice(
        label,
        value,
        settings,
        Binder.bind(
            OutsidePlan.class, new Tree.Fields(outside, written.place()), BindContext.NONE));
  }

  /** A value in a few words, or nothing when it is long or looks like a credential. */
  private static Optional<String> label(String key, Tree value) {
    boolean secret =
        Stream.concat(Stream.of(lastStep(key)), Outline.of(value).values().keySet().stream())
            .anyMatch(Secret::sensitive);
    return Optional.of(text(value)).filter(text -> !secret && LABEL.matcher(text).matches());
  }

  private static String text(Tree value) {
    return Outline.of(value).values().entrySet().stream()
        .map(part -> (part.getKey().isEmpty() ? "" : part.getKey() + ":") + part.getValue())
        .collect(Collectors.joining(","));
  }

  private static void checkLabel(String label, Tree written) {
    if (!LABEL.matcher(label).matches()) {
      throw new InputException("a name in the matrix must be 1 to 100 characters on one line.")
          .at(written.place());
    }
  }

  private static String lastStep(String key) {
    return key.replaceFirst("^.*\\.(?=\\D)", "");
  }
}
