package dev.stampede.api;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Tree;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;

/** The fields that a builder has been given, by the names that they have in a file. */
final class SpecFields {
  private final String owner;
  private final PlanBuilder planBuilder;

  /** An error's place is the owner and the field, as in {@code workload.rate}. */
  SpecFields(String owner) {
    this(owner, PlanBuilder.empty(owner).set("", Map.of(), owner));
  }

  SpecFields(String owner, PlanBuilder planBuilder) {
    this.owner = owner;
    this.planBuilder = planBuilder.copy();
  }

  void set(String path, Object value) {
    requireNonNull(value, path);
    StampedeException.translating(() -> planBuilder.set(path, value, place(path)));
  }

  /** Adds to a list. */
  void add(String path, Object value) {
    StampedeException.translating(() -> planBuilder.add(path, value, place(path)));
  }

  /** Adds to a map. Unlike a step of a path, the key may hold dots. */
  void put(String path, String key, Object value) {
    Map<String, Object> entries = new LinkedHashMap<>();
    if (planBuilder.get(path).orElse(null) instanceof Tree.Fields earlier) {
      entries.putAll(earlier.fields());
    }
    entries.put(requireNonNull(key, path), requireNonNull(value, key));
    set(path, entries);
  }

  /** The fields as they are now. */
  PlanBuilder planBuilder() {
    return planBuilder.copy();
  }

  Tree tree() {
    return planBuilder.get("").orElseThrow();
  }

  static String rate(double perSecond) {
    return plain(perSecond, 0) + "/s";
  }

  static String percent(double share) {
    return plain(share, 2) + "%";
  }

  /** A number with no exponent, its point moved right by so many places. */
  static String plain(double number, int places) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).movePointRight(places).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  private String place(String path) {
    return owner + "." + path;
  }
}
