package dev.stampede.cluster;

import akka.actor.typed.ActorRef;
import dev.stampede.document.Content;
import dev.stampede.document.Variants;
import dev.stampede.input.InputException;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Protocols;
import dev.stampede.plugin.Plugins;
import dev.stampede.random.Seeds;
import dev.stampede.stats.Tally;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Every record and enum that a message can hold, found by walking down from the messages. A new
 * plan section is thus registered by being reachable, and a type that cannot travel fails here, at
 * start, and not silently in a run.
 */
final class MessageTypes {
  private static final Set<Class<?>> LEAVES =
      Set.of(
          String.class,
          Integer.class,
          Long.class,
          Double.class,
          Boolean.class,
          byte[].class,
          Duration.class,
          List.class,
          Map.class,
          Content.class,
          Tally.class,
          ActorRef.class);

  private static final List<Class<?>> ROOTS =
      List.of(RemoteMessage.class, NodeOffer.class, NodeOrder.class, NodeReport.class);

  private MessageTypes() {}

  /**
   * An id that depends only on the name, so that it is the same in every version that has the type.
   */
  static int id(Class<?> type) {
    return 100 + Math.floorMod(Seeds.mix(0, type.getName()), 1 << 27);
  }

  /** The engine's types, and those of every protocol that is loaded. */
  static List<Class<?>> all() {
    return find(
        Stream.concat(ROOTS.stream(), Protocols.all().stream().flatMap(each -> of(each).stream()))
            .toList());
  }

  /** A protocol's types. One that cannot travel is an {@link InputException}. */
  static List<Class<?>> of(Protocol protocol) {
    try {
      return find(protocol.records());
    } catch (IllegalStateException e) {
      throw new InputException(
              "in the protocol \"" + protocol.name() + "\", " + e.getMessage() + ".")
          .at(Plugins.VARIABLE);
    } catch (LinkageError | TypeNotPresentException e) {
      throw Plugins.unloadable(e);
    }
  }

  /** Of the engine's types alone, so that members with different plug-ins can form a cluster. */
  static long fingerprint() {
    return fingerprint(ROOTS);
  }

  static long fingerprint(List<Class<?>> roots) {
    long hash = 0;
    for (Class<?> type : find(roots)) {
      hash = Seeds.mix(hash, type.getName());
      if (type.isEnum()) {
        hash = Seeds.mix(hash, Arrays.toString(type.getEnumConstants()));
      } else {
        for (RecordComponent component : type.getRecordComponents()) {
          hash =
              Seeds.mix(
                  Seeds.mix(hash, component.getName()), component.getGenericType().getTypeName());
        }
      }
    }
    return hash;
  }

  private static List<Class<?>> find(List<Class<?>> roots) {
    Set<Class<?>> found = new HashSet<>();
    roots.forEach(root -> walk(root, found));
    return found.stream()
        .filter(type -> type.isRecord() || type.isEnum())
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  private static void walk(Type reached, Set<Class<?>> found) {
    if (reached instanceof ParameterizedType generic) {
      walk(generic.getRawType(), found);
      if (!generic.getRawType().equals(ActorRef.class)) {
        Stream.of(generic.getActualTypeArguments()).forEach(argument -> walk(argument, found));
      }
      return;
    }
    if (!(reached instanceof Class<?> type)) {
      throw cannotTravel(reached);
    }
    if (type.isPrimitive()
        || LEAVES.contains(type)
        || !found.add(type)
        || type.isEnum()
        || Variants.open(type)) {
      return;
    }
    if (type.isRecord()) {
      Stream.of(type.getRecordComponents())
          .forEach(component -> walk(component.getGenericType(), found));
    } else if (type.isSealed()) {
      Stream.of(type.getPermittedSubclasses()).forEach(variant -> walk(variant, found));
    } else {
      throw cannotTravel(type);
    }
  }

  private static IllegalStateException cannotTravel(Type type) {
    return new IllegalStateException(
        type + " cannot travel in a message: use a record, an enum or a sealed interface");
  }
}
