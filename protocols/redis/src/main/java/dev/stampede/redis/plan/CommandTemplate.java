package dev.stampede.redis.plan;

import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A user's command, with the places that each request fills. Braces around anything else are text,
 * as a hash tag needs.
 *
 * @param name the first word, in lower case
 * @param keyWord the word that a cluster hashes, or 0 if the command has no arguments
 */
public record CommandTemplate(String name, List<List<Part>> words, int keyWord) {
  private static final int LONGEST = 65_536;
  private static final Pattern PLACE = Pattern.compile("\\{(key|value|random(?::([^{}]*))?)}");
  private static final Pattern FOREIGN_PLACE =
      Pattern.compile("__(key|data|rand_int)__|\\{(KEY|Key|VALUE|Value|data)}");

  /** A piece of a word. */
  public sealed interface Part {
    /** Bytes that never change, one to a character. */
    record Fixed(String bytes) implements Part {}

    /** The key of the request's object. */
    record ObjectKey() implements Part {}

    /** The value of the request's object. */
    record ObjectValue() implements Part {}

    /** A number from 0 to just below the bound, drawn for each request. */
    record Drawn(int bound) implements Part {}
  }

  public static CommandTemplate of(String text) {
    if (text.length() > LONGEST) {
      throw InputException.pastLimit("the command is longer", LONGEST, "characters");
    }
    Matcher foreign = FOREIGN_PLACE.matcher(text);
    if (foreign.find()) {
      throw new InputException(
          foreign.group() + " would be sent as it stands. Write {key}, {value} or {random:N}.");
    }
    List<String> written = CommandWords.split(text);
    String name = nameOf(written);
    String suffix = CommandTraits.keySuffix(name);
    List<List<Part>> words =
        written.stream().map(word -> parts(word.equals("{key}") ? word + suffix : word)).toList();
    return new CommandTemplate(name, words, keyWord(name, written));
  }

  /** Whether it is known to change nothing. */
  public boolean onlyReads() {
    return CommandTraits.onlyReads(name);
  }

  boolean usesObject() {
    return words.stream()
        .flatMap(List::stream)
        .anyMatch(part -> part instanceof Part.ObjectKey || part instanceof Part.ObjectValue);
  }

  /** Whether it may change the objects that the mix stores. */
  boolean mayChangeObjects() {
    return !onlyReads() && words.contains(List.<Part>of(new Part.ObjectKey()));
  }

  /** Whether its slot follows from its object alone. */
  boolean hasFixedSlot() {
    return words.get(keyWord).stream()
        .allMatch(part -> part instanceof Part.Fixed || part instanceof Part.ObjectKey);
  }

  private static String nameOf(List<String> words) {
    if (words.isEmpty() || !words.get(0).matches("[A-Za-z][\\w.-]{0,39}")) {
      throw new InputException("a command starts with its name, as in HGET {key} field.");
    }
    String name = words.get(0).toLowerCase(Locale.ROOT);
    String withSubcommand =
        words.size() > 1 ? name + " " + words.get(1).toLowerCase(Locale.ROOT) : name;
    if (!CommandTraits.isLoad(name) || !CommandTraits.isLoad(withSubcommand)) {
      throw new InputException(
          (CommandTraits.isLoad(name) ? withSubcommand : name).toUpperCase(Locale.ROOT)
              + " cannot be part of a mix: it changes the connection that other requests use.");
    }
    return name;
  }

  private static int keyWord(String name, List<String> words) {
    if (name.matches("(eval|evalsha|fcall)(_ro)?") && words.size() > 3) {
      return words.get(2).equals("0") ? 0 : 3;
    }
    return IntStream.range(1, words.size())
        .filter(word -> words.get(word).contains("{key}"))
        .findFirst()
        .orElse(Math.min(1, words.size() - 1));
  }

  private static List<Part> parts(String word) {
    List<Part> parts = new ArrayList<>();
    Matcher place = PLACE.matcher(word);
    int from = 0;
    for (; place.find(); from = place.end()) {
      if (place.start() > from) {
        parts.add(new Part.Fixed(word.substring(from, place.start())));
      }
      parts.add(
          switch (place.group(1)) {
            case "key" -> new Part.ObjectKey();
            case "value" -> new Part.ObjectValue();
            default -> drawn(String.valueOf(place.group(2)));
          });
    }
    if (from < word.length()) {
      parts.add(new Part.Fixed(word.substring(from)));
    }
    return List.copyOf(parts);
  }

  private static Part drawn(String bound) {
    if (!bound.matches("[1-9]\\d{0,8}")) {
      throw new InputException("write {random:N} with an N from 1 to 999999999.");
    }
    return new Part.Drawn(Integer.parseInt(bound));
  }
}
