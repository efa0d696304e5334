package dev.stampede.plan;

import dev.stampede.document.Field;
import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.plugin.Plugins;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
      known = checked(Plugins.load(Protocol.class));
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

  /** The protocol that serves an origin. */
  public static Protocol of(OriginSection origin) {
    return all().stream()
        .filter(protocol -> protocol.originSettings().contains(origin.served().getClass()))
        .findFirst()
        .orElseThrow();
  }

  /** Those that a member must have to read a plan: all that have a record in it. */
  public static List<Protocol> neededBy(Plan plan) {
    Set<Class<?>> records =
        Stream.of(
                plan.workloads().stream().map(Workload::traffic),
                plan.phases().stream().flatMap(phase -> phase.settings().stream()),
                plan.targetCounters().stream().flatMap(source -> source.addresses().stream()),
                Stream.ofNullable(plan.origin()).flatMap(origin -> origin.settings().stream()))
            .<Class<?>>flatMap(parts -> parts.map(Object::getClass))
            .collect(Collectors.toSet());
    return all().stream()
        .filter(protocol -> protocol.records().stream().anyMatch(records::contains))
        .toList();
  }

  /** The key of a workload's section that no protocol here reads, in a plan not yet bound. */
  public static Optional<String> lackedBy(Tree plan) {
    Tree workloads = plan instanceof Tree.Fields top ? top.fields().get("workloads") : null;
    return (workloads instanceof Tree.Items list
            ? list.items().stream()
            : Stream.ofNullable(workloads))
        .flatMap(workload -> Field.unknownVariant(Workload.class, workload).stream())
        .findFirst();
  }

  /** Words that members lack a protocol, as in "node a lacks". */
  public static String lack(String subjectAndVerb, String protocol) {
    return subjectAndVerb
        + " the protocol \""
        + protocol
        + "\". Start every member with its jar in the directory that "
        + Plugins.VARIABLE
        + " names.";
  }

  /** Sorts them by name, and refuses those that cannot work together. */
  static List<Protocol> checked(List<Protocol> found) {
    try {
      List<Protocol> sorted = found.stream().sorted(Comparator.comparing(Protocol::name)).toList();
      sorted.forEach(Protocols::checkRecords);
      checkDistinct(sorted, "name", each -> Stream.of(each.name()));
      checkDistinct(sorted, "section", each -> each.sections().stream().map(Field::nameOf));
      return sorted;
    } catch (LinkageError e) {
      throw Plugins.unloadable(e);
    }
  }

  private static void checkRecords(Protocol protocol) {
    for (Class<?> type : protocol.records()) {
      if (!type.isRecord() || !Modifier.isPublic(type.getModifiers())) {
        throw new InputException(type.getName() + " must be a public record.").at(Plugins.VARIABLE);
      }
    }
  }

  private static void checkDistinct(
      List<Protocol> protocols, String what, Function<Protocol, Stream<String>> names) {
    Map<String, Protocol> owners = new HashMap<>();
    for (Protocol protocol : protocols) {
      for (String name : names.apply(protocol).toList()) {
        Protocol other = owners.put(name, protocol);
        if (other != null) {
          throw new InputException(
                  other.getClass().getName()
                      + " and "
                      + protocol.getClass().getName()
                      + " both take the "
                      + what
                      + " \""
                      + name
                      + "\". Remove one.")
              .at(Plugins.VARIABLE);
        }
      }
    }
  }
}
