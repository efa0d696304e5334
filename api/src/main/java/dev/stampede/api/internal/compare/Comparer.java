package dev.stampede.api.internal.compare;

import dev.stampede.api.internal.compare.ComparedResult.Case;
import dev.stampede.api.internal.compare.Comparison.Finding;
import dev.stampede.api.internal.compare.Comparison.PlanDifference;
import dev.stampede.api.internal.compare.Comparison.Row;
import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.results.Measure;
import dev.stampede.results.Verdict;
import dev.stampede.stats.Estimate;
import dev.stampede.stats.Significance;
import dev.stampede.text.NumberText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Pairs the points of two sides, and judges each change against its margin and the noise. */
public final class Comparer {
  private record Pair(String name, Case a, Case b) {}

  /** One measure that both sides have. Its chance is empty without repeats. */
  private record Change(
      String point, Measure measure, Estimate a, Estimate b, OptionalDouble chance) {}

  private final Margins margins;
  private final List<String> reasons = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private Comparer(Margins margins) {
    this.margins = margins;
  }

  public static Comparison compare(ComparedResult a, ComparedResult b, Margins margins) {
    return new Comparer(margins).run(a, b);
  }

  private Comparison run(ComparedResult a, ComparedResult b) {
    List<Pair> pairs = pair(a, b);
    List<Row> rows = judge(pairs.stream().flatMap(Comparer::changes).toList());
    rows.stream()
        .filter(row -> row.finding() == Finding.WORSE)
        .map(row -> row.sentence(pairs.size() > 1))
        .forEach(reasons::add);
    pairs.forEach(this::noteFailure);
    boolean regressed = !reasons.isEmpty();
    Verdict gaps = gaps(pairs);
    noteNoise(rows);
    List<PlanDifference> differences = planDifferences(pairs);
    return new Comparison(
        Comparison.FORMAT,
        source(a),
        source(b),
        regressed ? Verdict.FAILED : gaps,
        reasons,
        notes,
        margins.describe(),
        differences,
        rows);
  }

  private List<Pair> pair(ComparedResult a, ComparedResult b) {
    if ((a.kind() == ComparedResult.Kind.SEARCH) != (b.kind() == ComparedResult.Kind.SEARCH)) {
      throw new InputException("a search can be compared only with another search.");
    } else if (a.cases().size() == 1 && b.cases().size() == 1) {
      return List.of(new Pair(b.cases().get(0).name(), a.cases().get(0), b.cases().get(0)));
    }
    Map<Map<String, String>, Case> others = new LinkedHashMap<>();
    b.cases().forEach(each -> others.put(each.settings(), each));
    List<Pair> pairs = new ArrayList<>();
    List<Case> alone = new ArrayList<>();
    for (Case each : a.cases()) {
      Case other = others.remove(each.settings());
      if (other == null) {
        alone.add(each);
      } else {
        pairs.add(new Pair(each.name(), each, other));
      }
    }
    if (pairs.isEmpty()) {
      throw new InputException(
          a.path()
              + " and "
              + b.path()
              + " have no point in common. Points are matched by their values in the matrix; one has "
              + names(a.cases())
              + ", the other "
              + names(b.cases())
              + ".");
    }
    if (!alone.isEmpty()) {
      notes.add("Only A has " + names(alone) + ".");
    }
    if (!others.isEmpty()) {
      notes.add("Only B has " + names(others.values()) + ".");
    }
    return pairs;
  }

  private static Stream<Change> changes(Pair pair) {
    List<Change> changes = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      Estimate a = pair.a.measures().get(measure.key());
      Estimate b = pair.b.measures().get(measure.key());
      if (a != null && b != null) {
        OptionalDouble chance =
            measure.unit() == Measure.Unit.SHARE
                ? Significance.ofDifference(a.values(), b.values())
                : Significance.ofRatio(a.values(), b.values());
        changes.add(new Change(pair.name, measure, a, b, chance));
      }
    }
    return changes.stream();
  }

  private List<Row> judge(List<Change> changes) {
    // A figure that did not move at all, such as no errors on either side, cannot raise a false
    // alarm.
    Predicate<Change> tested =
        change -> margins.judges(change.measure) && change.chance.orElse(1) < 1;
    double[] adjusted =
        Significance.adjusted(
            changes.stream()
                .filter(tested)
                .mapToDouble(change -> change.chance.orElseThrow())
                .toArray());
    List<Row> rows = new ArrayList<>();
    int next = 0;
    for (Change change : changes) {
      Double chance = null;
      if (margins.judges(change.measure) && change.chance.isPresent()) {
        chance = tested.test(change) ? adjusted[next++] : 1;
      }
      double before = change.a.mean();
      rows.add(
          new Row(
              change.point,
              change.measure,
              change.a,
              change.b,
              before == 0 ? null : change.b.mean() / before - 1,
              chance,
              finding(change, chance)));
    }
    return rows;
  }

  private Finding finding(Change change, @Nullable Double chance) {
    if (!margins.judges(change.measure)) {
      return Finding.NOT_JUDGED;
    } else if (!margins.exceeded(change.measure, change.a.mean(), change.b.mean())) {
      return Finding.SAME;
    } else if (chance != null && chance > Significance.LEVEL) {
      return Finding.NOISE;
    }
    return (change.b.mean() > change.a.mean()) == change.measure.higherIsBetter()
        ? Finding.BETTER
        : Finding.WORSE;
  }

  private void noteFailure(Pair pair) {
    if (pair.a.verdict() == Verdict.PASSED && pair.b.verdict() == Verdict.FAILED) {
      notes.add(pair.name + " passed its own checks in A, and failed them in B.");
    }
  }

  /** No data is never a pass. */
  private Verdict gaps(List<Pair> pairs) {
    Set<Verdict> causes = new HashSet<>();
    for (Pair pair : pairs) {
      if (pair.a.measures().isEmpty()) {
        causes.add(noFigures("A", pair.a));
      }
      if (pair.b.measures().isEmpty()) {
        Verdict cause = noFigures("B", pair.b);
        // A search that finds no rate is worse than one that found any.
        boolean worse = pair.b.verdict() == Verdict.FAILED && !pair.a.measures().isEmpty();
        causes.add(worse ? Verdict.FAILED : cause);
      } else if (!pair.a.measures().isEmpty() && lacksMeasures(pair)) {
        causes.add(Verdict.ABORTED);
      }
    }
    return Stream.of(Verdict.FAILED, Verdict.ABORTED, Verdict.INVALID)
        .filter(causes::contains)
        .findFirst()
        .orElse(Verdict.PASSED);
  }

  private Verdict noFigures(String side, Case each) {
    Verdict verdict = each.verdict();
    String fate =
        verdict == null
            ? "never ran"
            : (verdict.measuresTarget() ? "" : "was ") + Scalars.format(verdict);
    reasons.add(side + " has no figures for " + each.name() + ", which " + fate + ".");
    return verdict == Verdict.INVALID ? Verdict.INVALID : Verdict.ABORTED;
  }

  /** Gives a reason for each measure that should have been judged and could not be. */
  private boolean lacksMeasures(Pair pair) {
    List<String> lacks = new ArrayList<>();
    boolean judged = false;
    for (Measure measure : Measure.values()) {
      boolean inA = pair.a.measures().containsKey(measure.key());
      boolean inB = pair.b.measures().containsKey(measure.key());
      if (inA && inB) {
        judged |= margins.judges(measure);
      } else if (margins.demands(measure) || (inA && margins.judges(measure))) {
        String who = inA ? "B has" : inB ? "A has" : "A and B have";
        lacks.add(who + " no " + measure.label() + " for " + pair.name + ".");
      }
    }
    if (!judged && lacks.isEmpty()) {
      lacks.add("Nothing was judged for " + pair.name + ". Name a measure with --margin.");
    }
    reasons.addAll(lacks);
    return !lacks.isEmpty();
  }

  private void noteNoise(List<Row> rows) {
    if (rows.stream()
        .anyMatch(row -> row.finding() != Finding.NOT_JUDGED && row.pValue() == null)) {
      notes.add(
          "Without two runs on each side, a change cannot be told from noise, so the margin alone decided. Compare campaigns with repeats.");
    }
    long unclear = rows.stream().filter(row -> row.finding() == Finding.NOISE).count();
    if (unclear > 0) {
      notes.add(
          NumberText.count(unclear, "change")
              + " past the margin cannot be told from the noise between repeats. More repeats, or longer runs, would tell.");
    }
  }

  private List<PlanDifference> planDifferences(List<Pair> pairs) {
    Map<PlanDifference, List<String>> found = new LinkedHashMap<>();
    int unknown = 0;
    for (Pair pair : pairs) {
      Optional<Map<String, String>> a = pair.a.plan();
      Optional<Map<String, String>> b = pair.b.plan();
      if (a.isEmpty() || b.isEmpty()) {
        unknown++;
        continue;
      }
      Stream.concat(a.get().keySet().stream(), b.get().keySet().stream())
          .sorted()
          .distinct()
          .map(path -> new PlanDifference(path, a.get().get(path), b.get().get(path), List.of()))
          .filter(field -> !Objects.equals(field.a(), field.b()))
          .forEach(
              field -> found.computeIfAbsent(field, first -> new ArrayList<>()).add(pair.name));
    }
    if (unknown > 0) {
      notes.add(
          "The plans of "
              + NumberText.count(unknown, "point")
              + " were not compared, as a run directory is missing.");
    } else if (found.isEmpty()) {
      notes.add("The plans are the same.");
    }
    return found.entrySet().stream()
        .map(
            each ->
                new PlanDifference(
                    each.getKey().path(), each.getKey().a(), each.getKey().b(), each.getValue()))
        .toList();
  }

  private static Comparison.Source source(ComparedResult side) {
    return new Comparison.Source(side.name(), side.kind(), side.path().toString());
  }

  private static String names(Collection<Case> cases) {
    return cases.stream()
            .limit(3)
            .map(each -> "\"" + each.name() + "\"")
            .collect(Collectors.joining(", "))
        + (cases.size() > 3 ? " and " + (cases.size() - 3) + " more" : "");
  }
}
