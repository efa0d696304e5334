package dev.stampede.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import org.junit.jupiter.api.Test;

/** Interfaces whose records are listed at run time, as those of plug-ins are. */
public class VariantsTest {
  public interface Shape {
    static List<Class<? extends Shape>> variants() {
      return List.of(Circle.class, Square.class);
    }
  }

  public record Circle(@Default("1") int radius) implements Shape {}

  @Named("box")
  public record Square(int side) implements Shape {}

  public interface Style {
    static List<Class<? extends Style>> variants() {
      return List.of(Fill.class, Border.class);
    }
  }

  public record Fill(@Default("white") String colour) implements Style {}

  public record Border(@Default("0") int width, @Default("false") boolean dashed)
      implements Style {}

  public record Drawing(
      @Default("a") String title, @Inline Shape shape, @Inline List<Style> styles) {}

  @Test
  void oneKeyChoosesTheVariantAndAnInlineListHasEveryVariant() {
    assertThat(read("{box: {side: 3}, width: 2}"))
        .isEqualTo(
            new Drawing("a", new Square(3), List.of(new Fill("white"), new Border(2, false))));
    assertThat(Field.allOf(Drawing.class))
        .map(Field::key)
        .containsExactly("title", "circle", "box", "colour", "width", "dashed");
  }

  @Property(seed = "1", tries = 50)
  void whatIsWrittenReadsBack(
      @ForAll boolean round, @ForAll int size, @ForAll @AlphaChars String colour) {
    Drawing drawing =
        new Drawing(
            "t",
            round ? new Circle(size) : new Square(size),
            List.of(new Fill(colour), new Border(size, round)));

    assertThat(read(YamlWriter.write(drawing))).isEqualTo(drawing);
  }

  @Test
  void exactlyOneVariantIsNeeded() {
    for (String wrong : List.of("{width: 2}", "{circle: {}, box: {side: 1}}")) {
      assertThatThrownBy(() -> read(wrong))
          .hasMessage("d.yaml:1: drawing needs exactly one of: circle, box.");
    }
  }

  @Test
  void aSectionInPlaceOfAVariantMayBeAPlugins() {
    for (String unknown : List.of("star: {points: 5}", "star:")) {
      assertThatThrownBy(() -> read(unknown))
          .hasMessageContainingAll("unknown field \"star\"", "STAMPEDE_PLUGINS");
    }
  }

  @Test
  void otherUnknownFieldsAreNotPutDownToAPlugin() {
    for (String wrong :
        List.of("{circle: {}, star: {points: 5}}", "{widht: 2}", "{circle: {star: {}}}")) {
      assertThatThrownBy(() -> read(wrong))
          .hasMessageContaining("unknown field")
          .hasMessageNotContaining("STAMPEDE_PLUGINS");
    }
  }

  private static Drawing read(String yaml) {
    return Binder.bind(Drawing.class, Yaml.parse(yaml, "d.yaml"), BindContext.NONE);
  }
}
