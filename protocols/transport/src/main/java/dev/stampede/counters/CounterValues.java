package dev.stampede.counters;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * All that a source reported at one time.
 *
 * @param fields by name, in the source's order, whether numbers or not
 * @param asked {@code System.nanoTime} before the question
 * @param answered {@code System.nanoTime} after the answer
 * @param kinds of the fields whose kind the source states
 * @param footprint what this reading itself adds to the source's counters, as far as is known
 */
public record CounterValues(
    Map<String, String> fields,
    long asked,
    long answered,
    Map<String, Kind> kinds,
    Map<String, Long> footprint) {
  /** The usual names of gauges, for sources that state no kinds. */
  private static final Pattern GAUGE =
      Pattern.compile(
          "(^|[._])(curr|current|active|connected|instantaneous|used_memory|mem|db\\d+|(in|out)_queue|(client|server)_connections|cache_(objects|bytes)|bytes_used|ratio|percent)([._]|$)|^bytes$");

  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,20}(?:\\.\\d{1,20})?(?:E-?\\d{1,2})?");

  /** A counter only grows, until it is reset. A gauge is a level, such as a size. */
  public enum Kind {
    COUNTER,
    GAUGE
  }

  public CounterValues(Map<String, String> fields, long asked, long answered) {
    this(fields, asked, answered, Map.of(), Map.of());
  }

  public CounterValues withKinds(Map<String, Kind> stated) {
    return new CounterValues(fields, asked, answered, stated, footprint);
  }

  public CounterValues withFootprint(Map<String, Long> added) {
    return new CounterValues(fields, asked, answered, kinds, added);
  }

  /** By what the source states, or failing that by the name. */
  public boolean isGauge(String name) {
    return kinds.containsKey(name) ? kinds.get(name) == Kind.GAUGE : GAUGE.matcher(name).find();
  }

  public Optional<BigDecimal> number(String name) {
    return Optional.ofNullable(fields.get(name))
        .filter(NUMBER.asMatchPredicate())
        .map(BigDecimal::new);
  }

  /** The fields that are numbers and have a wanted name. */
  public Map<String, BigDecimal> numbers(Predicate<String> wanted) {
    Map<String, BigDecimal> numbers = new LinkedHashMap<>();
    fields.keySet().stream()
        .filter(wanted)
        .forEach(name -> number(name).ifPresent(value -> numbers.put(name, value)));
    return numbers;
  }

  /** How much a number has grown since an earlier reading, if both have it. */
  public Optional<BigDecimal> growth(String name, CounterValues before) {
    return number(name).flatMap(now -> before.number(name).map(now::subtract));
  }

  public boolean fell(String name, CounterValues before) {
    return growth(name, before).filter(change -> change.signum() < 0).isPresent();
  }

  /** Whether both readings have the field, with different values. */
  public boolean differs(String name, CounterValues before) {
    String now = fields.get(name);
    return now != null && !now.equals(before.fields.getOrDefault(name, now));
  }

  /** A field's two values for people, such as {@code pid went from 7 to 9}. */
  public String describeChange(String name, CounterValues before) {
    return (name + " went from " + before.fields.get(name) + " to " + fields.get(name))
        .replaceAll("\\p{Cc}", " ");
  }
}
