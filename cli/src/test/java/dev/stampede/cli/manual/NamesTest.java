package dev.stampede.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.stampede.api.internal.files.CampaignFile;
import dev.stampede.document.Field;
import dev.stampede.document.Scalars;
import dev.stampede.plan.Plan;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

/** The names that scripts and plans rely on may grow in number, and never go. */
class NamesTest {
  private static final String PROMISED = "cli/src/test/saved/names.txt";
  private static final String CURRENT = "cli/target/names.txt";

  @Test
  void noCommandFlagFieldOrChoiceIsGoneAndNewOnesAreListed() throws IOException {
    List<String> promised = Files.readAllLines(ManualPage.ROOT.resolve(PROMISED));
    List<String> current =
        Stream.of(
                AllCommands.all().stream().flatMap(NamesTest::flags),
                names("plan", Plan.class),
                names("campaign", CampaignFile.class))
            .flatMap(names -> names)
            .sorted()
            .toList();
    Files.createDirectories(ManualPage.ROOT.resolve(CURRENT).getParent());
    Files.write(ManualPage.ROOT.resolve(CURRENT), current);

    assertThat(promised.stream().filter(name -> !current.contains(name)))
        .as("names in %s that no longer work", PROMISED)
        .isEmpty();
    assertThat(current.stream().filter(name -> !promised.contains(name)))
        .as("new names. To promise them: cp %s %s", CURRENT, PROMISED)
        .isEmpty();
  }

  @Test
  void theSamplePlanUsesEverySection() {
    Path sample = ManualPage.ROOT.resolve("cli/src/test/saved/every-section.yaml");
    List<String> owners = owners(Plan.class, Editor.typed(ManualPage.text(sample))).toList();

    assertThat(owners).containsAll(owners(Plan.class, null).toList());
  }

  /** A flag that takes a value ends in =. */
  private static Stream<String> flags(CommandSpec command) {
    Stream<String> flags =
        Stream.of(command.optionsMap(), command.negatedOptionsMap())
            .flatMap(options -> options.entrySet().stream())
            .filter(flag -> !flag.getValue().usageHelp() && !flag.getValue().versionHelp())
            .map(flag -> " " + flag.getKey() + (flag.getValue().arity().max() > 0 ? "=" : ""));
    return Stream.concat(Stream.of(""), flags).map(flag -> command.qualifiedName() + flag);
  }

  private static Stream<String> names(String path, Type type) {
    Class<?> item = item(type);
    if (item.isEnum()) {
      return Stream.of(item.getEnumConstants()).map(each -> path + ": " + Scalars.format(each));
    }
    return fields(item)
        .flatMap(
            field ->
                Stream.concat(
                    Stream.of(path + "." + field.key()),
                    names(path + "." + field.key(), field.type())));
  }

  /** The sections that a document uses or, with none, all that there are. */
  private static Stream<String> owners(Type type, JsonNode document) {
    if (document != null && document.isArray()) {
      return document.valueStream().flatMap(each -> owners(type, each));
    }
    return fields(item(type))
        .filter(field -> document == null || document.has(field.key()))
        .flatMap(
            field ->
                Stream.concat(
                    Stream.of(field.owner()),
                    owners(field.type(), document == null ? null : document.get(field.key()))));
  }

  private static Stream<Field> fields(Class<?> type) {
    return type != Map.class && Field.isSection(type) ? Field.allOf(type).stream() : Stream.empty();
  }

  /** The type itself, or that of a list's items. */
  private static Class<?> item(Type type) {
    if (type instanceof ParameterizedType generic) {
      return item(
          generic.getRawType() == List.class
              ? generic.getActualTypeArguments()[0]
              : generic.getRawType());
    }
    return (Class<?>) type;
  }
}
