package dev.stampede.polygraph.pgl.language;

import static java.util.Objects.requireNonNullElse;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.language.Value.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds arrays, works out their items' shares, and splits them. */
final class Selectors {
  /** One item as it is written, which may be an array. */
  record Entry(Value value, @Nullable Double weight) {
    int size() {
      return Array.of(value).items().size();
    }
  }

  private static final double TOLERANCE = 0.01;

  private Selectors() {}

  /** Flattens the entries. An inner array shares out the weight that it has as a whole. */
  static Array array(List<Entry> entries, InterpreterLimits budget, Consumer<String> warnings) {
    budget.array(entries.stream().mapToDouble(Entry::size).sum());
    List<Array> parts = entries.stream().map(entry -> Array.of(entry.value)).toList();
    List<Value> items = parts.stream().flatMap(part -> part.items().stream()).toList();
    if (items.isEmpty()
        || (entries.stream().allMatch(entry -> entry.weight == null)
            && parts.stream().noneMatch(Array::weighted))) {
      return Array.plain(items);
    }
    List<Entry> filled = entries.stream().filter(entry -> entry.size() > 0).toList();
    double[] outer = shares(filled, warnings);
    List<Double> shares = new ArrayList<>();
    for (int i = 0; i < outer.length; i++) {
      Array part = Array.of(filled.get(i).value);
      for (int j = 0; j < part.items().size(); j++) {
        shares.add(outer[i] * part.share(j));
      }
    }
    return new Array(items, shares);
  }

  /** Each entry's share. The items of those with no weight split what is left equally. */
  static double[] shares(List<Entry> entries, Consumer<String> warnings) {
    double given =
        entries.stream().mapToDouble(entry -> requireNonNullElse(entry.weight, 0.0)).sum();
    int open = entries.stream().filter(entry -> entry.weight == null).mapToInt(Entry::size).sum();
    double rest = open == 0 ? 0 : Math.max(0, 1 - given);
    double total = given + rest;
    if (total == 0 || Double.isInfinite(total)) {
      throw new InputException("the weights must add up to a number above 0.");
    } else if (Math.abs(total - 1) > TOLERANCE) {
      warnings.accept(
          String.format(
              Locale.ROOT, "the weights add up to %.1f%%, and are scaled to 100%%.", 100 * total));
    }
    return entries.stream()
        .mapToDouble(entry -> entry.weight != null ? entry.weight : rest * entry.size() / open)
        .map(weight -> weight / total)
        .toArray();
  }

  /** Cuts an array into parts of these shares: in order, or after a shuffle that never varies. */
  static List<Array> split(Array array, double[] shares, boolean shuffled) {
    List<Value> items = new ArrayList<>(array.items());
    if (shuffled) {
      // The robots' and the servers' processes must come to the same split.
      Collections.shuffle(items, new Random(items.size()));
    }
    List<Array> parts = new ArrayList<>();
    double upTo = 0;
    int from = 0;
    for (double share : shares) {
      upTo += share;
      int to = (int) Math.min(items.size(), Math.round(upTo * items.size()));
      parts.add(Array.plain(items.subList(from, to)));
      from = to;
    }
    return parts;
  }

  /** {@code low .. high}, ends included. */
  static Array range(int low, int high, InterpreterLimits budget) {
    if (low > high) {
      throw new InputException("a range needs its lower end first.");
    }
    budget.array(1.0 + high - low);
    return Array.plain(
        IntStream.rangeClosed(low, high).mapToObj(n -> new Value.Amount(Type.INT, n)).toList());
  }

  /** {@code value ** times}. */
  static Array copies(Value value, int times, InterpreterLimits budget) {
    if (times < 0) {
      throw new InputException("the number of copies cannot be negative.");
    }
    Array one = Array.of(value);
    int size = one.items().size();
    budget.array((double) size * times);
    return new Array(
        IntStream.range(0, size * times).mapToObj(i -> one.items().get(i % size)).toList(),
        IntStream.range(0, one.shares().size() * times)
            .mapToObj(i -> one.share(i % size) / times)
            .toList());
  }
}
