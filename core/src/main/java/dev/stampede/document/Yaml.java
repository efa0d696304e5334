package dev.stampede.document;

import static dev.stampede.input.InputException.pastLimit;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML, and so JSON, into a {@link Tree}. Values stay text: the field that receives one
 * decides what it means.
 */
public final class Yaml {
  /** The most bytes in a document, content written in it included. */
  public static final int LARGEST = 32 << 20;

  /** The most characters in a line, which the parser holds several times over. */
  public static final int LONGEST_LINE = 4 << 20;

  static final int DEEPEST = 32;
  private static final int MOST_VALUES = 200_000;
  private static final Set<String> NOTHING = Set.of("", "~", "null");

  private final Iterator<Event> events;
  private final IntFunction<String> places;
  private final Consumer<ScalarEvent> scalars;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private long characters;
  private int deepest;

  /** What an alias adds to the document, though it takes only a few characters to write. */
  private record Anchored(Tree tree, long values, long characters, int levels) {}

  private Yaml(String text, IntFunction<String> places, Consumer<ScalarEvent> scalars) {
    // A small buffer makes the scanner copy a long value over and over.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(LARGEST)
            .setBufferSize(Math.max(1024, Math.min(text.length(), LONGEST_LINE) / 4))
            .build();
    this.events = new Parse(settings).parseString(text).iterator();
    this.places = places;
    this.scalars = scalars;
  }

  /** Reads a file. */
  public static Tree read(Path file) {
    String name = file.toString();
    return parse(TextFile.decode(TextFile.bytes(file, LARGEST), name, LONGEST_LINE), name);
  }

  /** Reads a document whose places are its name and a line. */
  public static Tree parse(String text, String name) {
    return parse(text, line -> name + ":" + line);
  }

  /** Reads a value that is all at one place, such as a flag. */
  public static Tree parseValue(String text, String place) {
    return parse(text, line -> place);
  }

  private static Tree parse(String text, IntFunction<String> places) {
    String tried = text;
    try {
      try {
        return new Yaml(text, places, scalar -> {}).document();
      } catch (MarkedYamlEngineException e) {
        if (text.indexOf('\t') < 0) {
          throw e;
        }
        YamlTabs tabs = new YamlTabs(text);
        tried = tabs.text();
        var unused = new Yaml(tried, places, tabs::restore).document();
        tried = tabs.text();
        return new Yaml(tried, places, scalar -> {}).document();
      }
    } catch (YamlEngineException e) {
      YamlMistake mistake = YamlMistake.of(e, tried);
      throw new InputException(mistake.message()).at(places.apply(mistake.line()));
    }
  }

  private Tree document() {
    Tree tree = new Tree.Empty(places.apply(1));
    while (events.hasNext()) {
      if (events.next().getEventId() == Event.ID.DocumentStart) {
        Event first = events.next();
        Tree next = node(first, place(first), 0);
        if (!(tree instanceof Tree.Empty) && !(next instanceof Tree.Empty)) {
          throw new InputException("a second document starts here. Keep one in each file.")
              .at(next.place());
        }
        tree = next instanceof Tree.Empty ? tree : next;
      }
    }
    return tree;
  }

  private Tree node(Event event, String place, int depth) {
    if (event instanceof AliasEvent alias) {
      Anchored target = anchors.get(alias.getAlias().getValue());
      if (target == null) {
        throw new InputException(
                "no anchor &" + alias.getAlias().getValue() + " comes before this alias.")
            .at(place);
      }
      count(target.values, target.characters, depth + target.levels, place);
      return target.tree.at(place);
    }
    long valuesBefore = values;
    long charactersBefore = characters;
    int deepestBefore = deepest;
    deepest = depth;
    count(1, 0, depth, place);
    Tree tree;
    if (event instanceof ScalarEvent scalar) {
      String text = text(scalar, place);
      tree =
          scalar.isPlain() && NOTHING.contains(text)
              ? new Tree.Empty(place)
              : new Tree.Text(text, place);
    } else {
      tree =
          event.getEventId() == Event.ID.SequenceStart ? items(place, depth) : fields(place, depth);
    }
    Anchored anchored =
        new Anchored(tree, values - valuesBefore, characters - charactersBefore, deepest - depth);
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
    deepest = Math.max(deepest, deepestBefore);
    return tree;
  }

  /** Outside quotes, a no-break space at either end is a blank like any other. */
  private String text(ScalarEvent scalar, String place) {
    scalars.accept(scalar);
    count(0, scalar.getValue().length(), 0, place);
    if (!scalar.isPlain()) {
      return scalar.getValue();
    }
    String text = LookAlikeCharacters.strip(scalar.getValue());
    if (LookAlikeCharacters.isQuoted(text)) {
      throw new InputException(
              text
                  + " stands in curly quotes, as web pages print them. Type straight ones in their"
                  + " place, or around them if they belong to the text.")
          .at(place);
    }
    return text;
  }

  private Tree items(String place, int depth) {
    List<Tree> items = new ArrayList<>();
    for (Event event = events.next();
        event.getEventId() != Event.ID.SequenceEnd;
        event = events.next()) {
      items.add(node(event, place(event), depth + 1));
    }
    return new Tree.Items(items, place);
  }

  private Tree fields(String place, int depth) {
    Map<String, Tree> fields = new LinkedHashMap<>();
    for (Event event = events.next();
        event.getEventId() != Event.ID.MappingEnd;
        event = events.next()) {
      if (!(event instanceof ScalarEvent key)) {
        throw new InputException("a key must be plain text.").at(place(event));
      }
      String at = place(key);
      String name = text(key, at);
      if (key.isPlain() && !key.getValue().startsWith(name)) {
        throw new InputException("this line is not indented as it seems.")
            .about(key.getValue())
            .at(at);
      }
      Tree earlier = fields.put(name, node(events.next(), at, depth + 1));
      if (earlier != null) {
        throw new InputException(
                "\""
                    + name
                    + "\" is given twice, first at "
                    + earlier.place()
                    + ". Remove one, or start a list's next item with \"- \".")
            .at(at);
      }
    }
    merge(fields);
    return new Tree.Fields(fields, place);
  }

  /** Applies {@code <<: *anchor} and {@code <<: [*first, *second]}. The earlier field wins. */
  private static void merge(Map<String, Tree> fields) {
    Tree merged = fields.remove("<<");
    if (merged == null) {
      return;
    }
    for (Tree source : merged instanceof Tree.Items list ? list.items() : List.of(merged)) {
      if (!(source instanceof Tree.Fields section)) {
        throw new InputException("<< takes fields, as in <<: *defaults.").at(source.place());
      }
      section.fields().forEach(fields::putIfAbsent);
    }
  }

  private void count(long moreValues, long moreCharacters, int depth, String place) {
    values += moreValues;
    characters += moreCharacters;
    deepest = Math.max(deepest, depth);
    if (depth > DEEPEST) {
      throw pastLimit("the nesting is deeper", DEEPEST, "levels").at(place);
    } else if (values > MOST_VALUES) {
      throw pastLimit("the document holds more", MOST_VALUES, "values, aliases expanded").at(place);
    } else if (characters > LARGEST) {
      throw pastLimit("the document holds more", LARGEST, "characters, aliases expanded").at(place);
    }
  }

  private String place(Event event) {
    return places.apply(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
  }
}
