package dev.stampede.api.internal.campaign;

import dev.stampede.document.PlanBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One choice on each axis, by the axis's name. */
public record Point(Map<String, Axis.Choice> choices) {
  /** Every combination, the last axis changing fastest. With no axes there is one. */
  static List<Point> allOf(List<Axis> axes) {
    List<Point> points = List.of(new Point(Map.of()));
    for (Axis axis : axes) {
      points =
          points.stream()
              .flatMap(point -> axis.choices().stream().map(choice -> point.with(axis, choice)))
              .toList();
    }
    return points;
  }

  /** Such as {@code rate=1k/s value_size=100}. */
  public String name() {
    return choices.isEmpty()
        ? "base"
        : settings().entrySet().stream()
            .map(each -> each.getKey() + "=" + each.getValue())
            .collect(Collectors.joining(" "));
  }

  Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    choices.forEach((axis, choice) -> settings.put(axis, choice.label()));
    return settings;
  }

  /** Its node count, or null when it leaves that to the command line. */
  @Nullable Integer nodes() {
    return choices.values().stream()
        .map(choice -> choice.outside().nodes())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Each axis's choice as {@code MATRIX_NAME}, and the variables that the choices name. */
  Map<String, String> variables(Function<Axis.Choice, String> text) {
    Map<String, String> variables = new TreeMap<>();
    choices.forEach(
        (axis, choice) ->
            variables.put(
                "MATRIX_" + axis.toUpperCase(Locale.ROOT).replaceAll("\\W", "_"),
                text.apply(choice)));
    choices.values().forEach(choice -> variables.putAll(choice.outside().env()));
    return variables;
  }

  PlanBuilder applyTo(PlanBuilder builder) {
    choices.values().stream()
        .flatMap(choice -> choice.settings().entrySet().stream())
        .filter(setting -> !OutsidePlan.KEYS.contains(setting.getKey()))
        .forEach(
            setting ->
                builder.set(setting.getKey(), setting.getValue(), setting.getValue().place()));
    return builder;
  }

  private Point with(Axis axis, Axis.Choice choice) {
    Map<String, Axis.Choice> more = new LinkedHashMap<>(choices);
    more.put(axis.name(), choice);
    return new Point(more);
  }
}
