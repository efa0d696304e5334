package dev.stampede.plan;

import dev.stampede.input.InputException;
import dev.stampede.stats.Metric;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The counters of a source that a threshold names. A Prometheus metric stands for all its samples
 * that have the labels given with it.
 *
 * @param labels each as {@code name="value"}
 */
public record CounterSelector(CounterSource source, String name, Set<String> labels) {
  private static final Pattern LABEL =
      Pattern.compile("(\\w++|\"[^\"]*+\")\\s*=\\s*(\"(?:[^\"\\\\]++|\\\\.)*+\")");

  /** Finds the source that a metric begins with, or throws an {@link InputException}. */
  public static CounterSelector of(Metric.OfTarget metric, List<CounterSource> sources) {
    CounterSource source =
        sources.stream()
            .filter(each -> metric.path().startsWith(each.name() + "."))
            .max(Comparator.comparingInt(each -> each.name().length()))
            .orElseThrow(() -> noSource(metric, sources));
    String counter = metric.path().substring(source.name().length() + 1);
    String labels = counter.substring(nameOf(counter).length());
    if (!LABEL.matcher(labels).replaceAll("").matches("(\\{[\\s,]*})?")) {
      throw new InputException(
          labels + " is not a list of labels. Write it like {proxy=\"web\",code=\"5xx\"}.");
    }
    return new CounterSelector(source, nameOf(counter), labelsOf(counter));
  }

  /** Those of all the plan's thresholds on one source. */
  public static List<CounterSelector> allOf(Plan plan, CounterSource source) {
    return plan.thresholds().stream()
        .map(Threshold::metric)
        .filter(Metric.OfTarget.class::isInstance)
        .map(metric -> of((Metric.OfTarget) metric, plan.targetCounters()))
        .filter(selector -> selector.source.equals(source))
        .toList();
  }

  /** Refuses a threshold on a target's counter that the plan does not read. */
  static void check(List<Threshold> thresholds, List<CounterSource> sources) {
    for (int i = 0; i < thresholds.size(); i++) {
      Threshold threshold = thresholds.get(i);
      try {
        if (threshold.metric() instanceof Metric.OfTarget metric) {
          of(metric, sources).check(threshold);
        }
      } catch (InputException e) {
        throw InputException.inField("thresholds." + i, String.valueOf(e.getMessage()));
      }
    }
  }

  public boolean selects(String counter) {
    return nameOf(counter).equals(name) && labelsOf(counter).containsAll(labels);
  }

  /** A counter's name without its labels. */
  public static String nameOf(String counter) {
    int brace = counter.indexOf('{');
    return brace < 0 ? counter : counter.substring(0, brace);
  }

  private void check(Threshold threshold) {
    ThresholdFilter filter = threshold.filter();
    if (!filter.equals(new ThresholdFilter(filter.phase(), "", "", ""))) {
      throw new InputException(
          "\"" + threshold + "\" is about the target's own count. Narrow it only to a phase.");
    } else if (!source.keeps(name)
        && source.only().stream().noneMatch(kept -> nameOf(kept).equals(name))) {
      throw new InputException(
          "the \"only\" of \"" + source.name() + "\" leaves out " + name + ". Add it there.");
    }
  }

  private static Set<String> labelsOf(String counter) {
    return LABEL
        .matcher(counter)
        .results()
        .map(label -> label.group(1) + "=" + label.group(2))
        .collect(Collectors.toSet());
  }

  private static InputException noSource(Metric.OfTarget metric, List<CounterSource> sources) {
    return new InputException(
        sources.isEmpty()
            ? metric.label()
                + " needs a source of counters. Give the plan target_counters (--target-counters)."
            : metric.label()
                + " must begin with the name of a source and a dot: "
                + sources.stream()
                    .map(source -> source.name() + ".")
                    .collect(Collectors.joining(" or ")));
  }
}
