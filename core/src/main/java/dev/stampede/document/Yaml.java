package dev.stampede.document;

import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  static final int DEEPEST = 32;
  private static final int MOST_VALUES = 200_000;
  private static final Set<String> NOTHING = Set.of("", "~", "null");

  private final Iterator<Event> events;
  private final IntFunction<String> places;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;

  private record Anchored(Tree tree, long values) {}

  private Yaml(String text, IntFunction<String> places) {
    // A small buffer makes the scanner copy a long value over and over.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(LARGEST)
            .setBufferSize(Math.max(1024, text.length() / 4))
            .build();
    this.events = new Parse(settings).parseString(text).iterator();
    this.places = places;
  }

  /** Reads a document whose places are its name and a line. */
  public static Tree parse(String text, String name) {
    return new Yaml(text, line -> name + ":" + line).document(text);
  }

  /** Reads a value that is all at one place, such as a flag. */
  public static Tree parseValue(String text, String place) {
    return new Yaml(text, line -> place).document(text);
  }

  private Tree document(String text) {
    try {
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
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(Mark::getLine).orElse(0);
      boolean tabbed = text.lines().skip(line).findFirst().orElse("").matches(" *\t.*");
      throw new InputException(
              tabbed
                  ? "YAML does not allow tabs in indentation. Use spaces."
                  : "this is not valid YAML: " + e.getProblem() + ".")
          .at(places.apply(line + 1));
    } catch (YamlEngineException e) {
      long line = text.lines().takeWhile(each -> !each.matches(".*[\\p{Cc}&&[^\t]].*")).count();
      throw new InputException("this is not valid YAML: " + e.getMessage() + ".")
          .at(places.apply((int) line + 1));
    }
  }

  private Tree node(Event event, String place, int depth) {
    if (depth > DEEPEST) {
      throw new InputException("the nesting is deeper than the limit of " + DEEPEST + " levels.")
          .at(place);
    }
    if (event instanceof AliasEvent alias) {
      Anchored target = anchors.get(alias.getAlias().getValue());
      if (target == null) {
        throw new InputException(
                "no anchor &" + alias.getAlias().getValue() + " comes before this alias.")
            .at(place);
      }
      count(target.values, place);
      return target.tree;
    }
    long before = values;
    count(1, place);
    Tree tree;
    if (event instanceof ScalarEvent scalar) {
      tree =
          scalar.isPlain() && NOTHING.contains(scalar.getValue())
              ? new Tree.Empty(place)
              : new Tree.Text(scalar.getValue(), place);
    } else {
      tree =
          event.getEventId() == Event.ID.SequenceStart ? items(place, depth) : fields(place, depth);
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(tree, values - before)));
    return tree;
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
      Tree value = node(events.next(), place(key), depth + 1);
      Tree earlier = fields.put(key.getValue(), value);
      if (earlier != null) {
        throw new InputException(
                "\"" + key.getValue() + "\" is given twice, first at " + earlier.place() + ".")
            .at(place(key));
      }
    }
    if (fields.get("<<") instanceof Tree.Fields merged) {
      fields.remove("<<");
      merged.fields().forEach(fields::putIfAbsent);
    }
    return new Tree.Fields(fields, place);
  }

  private void count(long more, String place) {
    values += more;
    if (values > MOST_VALUES) {
      throw new InputException(
              "the document holds more than the limit of 200,000 values, aliases expanded.")
          .at(place);
    }
  }

  private String place(Event event) {
    return places.apply(event.getStartMark().map(Mark::getLine).orElse(0) + 1);
  }
}
