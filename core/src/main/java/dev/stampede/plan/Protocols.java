package dev.stampede.plan;

import dev.stampede.document.Field;
import dev.stampede.input.InputException;
import dev.stampede.plugin.Plugins;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The protocols that {@link Plugins} finds. Any thread may call it. */
public final class Protocols {
  private static volatile @Nullable List<Protocol> loaded;

  private Protocols() {}

  /** In the order of their names. A plug-in that cannot be loaded is an {@link InputException}. */
  public static List<Protocol> all() {
    List<Protocol> known = loaded;
    if (known == null) {
      known =
          Plugins.load(Protocol.class).stream()
              .sorted(Comparator.comparing(Protocol::name))
              .toList();
      checkNames(known);
      loaded = known;
    }
    return known;
  }

  /** What all of them have of one kind. */
  public static <T> List<T> collect(Function<Protocol, List<? extends T>> part) {
    return all().stream().<T>flatMap(protocol -> part.apply(protocol).stream()).distinct().toList();
  }

  /** The protocol that a workload's section belongs to. */
  public static Protocol of(Traffic traffic) {
    return all().stream()
        .filter(protocol -> protocol.sections().contains(traffic.getClass()))
        .findFirst()
        .orElseThrow();
  }

  /** Those that a member must have to read a plan: all that have a record in it. */
  public static List<Protocol> neededBy(Plan plan) {
    Set<Class<?>> records =
        Stream.of(
                plan.workloads().stream().map(Workload::traffic),
                plan.phases().stream().flatMap(phase -> phase.settings().stream()),
                plan.targetCounters().stream().flatMap(source -> source.addresses().stream()))
            .<Class<?>>flatMap(parts -> parts.map(Object::getClass))
            .collect(Collectors.toSet());
    return all().stream()
        .filter(protocol -> protocol.records().stream().anyMatch(records::contains))
        .toList();
  }

  static void checkNames(List<Protocol> protocols) {
    Map<String, Protocol> owners = new HashMap<>();
    for (Protocol protocol : protocols) {
      for (String name :
          Stream.concat(Stream.of(protocol.name()), protocol.sections().stream().map(Field::nameOf))
              .distinct()
              .toList()) {
        Protocol other = owners.put(name, protocol);
        if (other != null) {
          throw new InputException(
                  other.getClass().getName()
                      + " and "
                      + protocol.getClass().getName()
                      + " both take the name \""
                      + name
                      + "\". Remove one.")
              .at(Plugins.VARIABLE);
        }
      }
    }
  }
}
