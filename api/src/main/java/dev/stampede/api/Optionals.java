package dev.stampede.api;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Figures that may be unknown. */
final class Optionals {
  private Optionals() {}

  static OptionalDouble of(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
