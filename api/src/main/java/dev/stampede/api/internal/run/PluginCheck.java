package dev.stampede.api.internal.run;

import dev.stampede.cluster.MessageCodec;
import dev.stampede.document.Field;
import dev.stampede.driver.DriverFactory;
import dev.stampede.input.InputException;
import dev.stampede.plan.ErrorKinds;
import dev.stampede.plan.Plan;
import dev.stampede.plan.Protocols;
import dev.stampede.plugin.Plugins;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.LookupRule;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds what is wrong with the plug-ins when a process starts, and not in the middle of a run. */
public final class PluginCheck {
  private PluginCheck() {}

  /** Throws an {@link InputException}. With no directory of plug-ins, it loads nothing. */
  public static void run() {
    if (!Plugins.named()) {
      return;
    }
    try {
      Plugins.load(LookupRule.class);
      Protocols.all().stream()
          .filter(each -> !each.sections().isEmpty())
          .forEach(DriverFactory::of);
      var unused = MessageCodec.protocols();
      checkSection(Plan.class, new HashMap<>());
      checkDistinct(ErrorKinds.all().stream().map(ErrorKind::label).toList(), "kinds of error");
    } catch (InputException e) {
      throw e;
    } catch (LinkageError | RuntimeException e) {
      throw Plugins.unloadable(e);
    }
  }

  /** The schema and its descriptions know a section by its name alone. */
  private static void checkSection(Type reached, Map<String, Class<?>> seen) {
    if (reached instanceof ParameterizedType generic) {
      Stream.of(generic.getActualTypeArguments()).forEach(item -> checkSection(item, seen));
    } else if (reached instanceof Class<?> type && Field.isSection(type)) {
      String name = Field.nameOf(type);
      Class<?> other = seen.putIfAbsent(name, type);
      if (other == null) {
        List<Field> fields = Field.allOf(type);
        checkDistinct(fields.stream().map(Field::key).toList(), "fields of a " + name);
        fields.forEach(field -> checkSection(field.type(), seen));
      } else if (!other.equals(type)) {
        throw clash(other.getName() + " and " + type.getName(), name);
      }
    }
  }

  private static void checkDistinct(List<String> names, String what) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw clash("two " + what, name);
      }
    }
  }

  private static InputException clash(String both, String name) {
    return new InputException(both + " have the name \"" + name + "\". Rename the plug-in's.")
        .at(Plugins.VARIABLE);
  }
}
