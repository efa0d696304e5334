package dev.stampede.plan;

import dev.stampede.stats.ErrorKind;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/**
 * What a protocol's module adds to plans and results. The engine finds it with {@link
 * ServiceLoader}, and knows no protocol in any other way. The same class implements {@code
 * DriverFactory}, which is what nodes send its traffic with.
 *
 * <p>A resource {@code descriptions.yaml} in the class's package gives the schema its words for the
 * fields of its records.
 */
public interface Protocol {
  /** In lower case, as errors name it. */
  String name();

  /** Its sections of a workload, each a public record with the key in {@code @Named}. */
  List<Class<? extends Traffic>> sections();

  /** Public records whose fields every phase gets. */
  default List<Class<? extends PhaseSettings>> phaseSettings() {
    return List.of();
  }

  /** Public records whose fields every entry of {@code target_counters} gets. */
  default List<Class<? extends CounterAddress>> counterAddresses() {
    return List.of();
  }

  /** A public record whose fields a plan's {@code origin} gets, if it can serve one. */
  default List<Class<? extends OriginSettings>> originSettings() {
    return List.of();
  }

  /** The kinds of error that it has beyond the engine's. */
  default List<ErrorKind> errorKinds() {
    return List.of();
  }

  /** Its counters that thresholds can name, and that the console shows. */
  default List<String> counters() {
    return List.of();
  }

  /** Every record that it adds to plans. */
  default List<Class<?>> records() {
    return Stream.of(sections(), phaseSettings(), counterAddresses(), originSettings())
        .<Class<?>>flatMap(List::stream)
        .toList();
  }
}
