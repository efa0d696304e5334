package dev.stampede.promotion.remap;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.Suggestions;
import dev.stampede.input.TextFile;
import dev.stampede.input.Warnings;
import dev.stampede.promotion.policy.PluginOptions;
import dev.stampede.promotion.policy.Promoters;
import dev.stampede.promotion.policy.Promotion;
import dev.stampede.trace.RequestUrl;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads remap.config. What Stampede does not act on is skipped with a warning that names its line.
 */
public final class RemapReader {
  private static final int LARGEST_FILE = 16 << 20;
  private static final int MOST_RULES = 100_000;
  private static final int MOST_WORDS = 1_000;
  private static final int MOST_UNKNOWN = 1_000;
  private static final String PLUGIN = "@plugin=";
  private static final String PARAMETER = "@pparam=";
  private static final Pattern WORD = Pattern.compile("(?:[^\\h\"]++|\"[^\"]*+\"?+)++");
  private static final List<String> DIRECTIVES =
      List.of(
          "map",
          "map_with_recv_port",
          "map_with_referer",
          "reverse_map",
          "redirect",
          "redirect_temporary");

  private record Word(String text, int line) {}

  private record Labelled(Promotion promotion, int line) {}

  private final String name;
  private final Consumer<String> warnings;
  private final List<MapRule> rules = new ArrayList<>();
  private final Map<RequestUrl, Integer> lineOfSource = new HashMap<>();
  private final Map<String, Integer> firstLineOfLabel = new HashMap<>();
  private final Map<Promotion, Labelled> sharedLists = new HashMap<>();
  private int unknownDirectives;

  private RemapReader(String name, Consumer<String> warnings) {
    this.name = name;
    this.warnings = warnings;
  }

  public static Remap read(Path file, Consumer<String> warnings) {
    String name = file.toString();
    return parse(
        TextFile.decode(TextFile.bytes(file, LARGEST_FILE), name, TextFile.LONGEST_LINE),
        name,
        warnings);
  }

  /** Reads text. The name is used in errors and warnings. */
  public static Remap parse(String text, String name, Consumer<String> warnings) {
    try (Warnings shown = new Warnings(name, warnings)) {
      return new RemapReader(name, shown).read(text.lines().iterator());
    }
  }

  private Remap read(Iterator<String> lines) {
    List<Word> statement = new ArrayList<>();
    for (int number = 1; lines.hasNext(); number++) {
      String content = LookAlikeCharacters.strip(lines.next());
      boolean continued = content.endsWith("\\");
      addWords(continued ? content.substring(0, content.length() - 1) : content, number, statement);
      // A comment line inside a continued rule, such as a disabled option, does not end the rule.
      boolean ended = !lines.hasNext() || (!continued && !content.startsWith("#"));
      if (ended && !statement.isEmpty()) {
        statement(statement);
        statement.clear();
      }
    }
    if (rules.isEmpty()) {
      throw new InputException("there is no map rule. Write one like: map / http://127.0.0.1:8080/")
          .at(name);
    }
    return new Remap(rules);
  }

  private void addWords(String line, int number, List<Word> words) {
    Matcher word = WORD.matcher(line);
    while (word.find() && !word.group().startsWith("#")) {
      words.add(new Word(word.group().replace("\"", ""), number));
      if (words.size() > MOST_WORDS) {
        throw InputException.pastLimit("the rule has more", MOST_WORDS, "words")
            .at(name + ":" + number);
      }
    }
  }

  private void statement(List<Word> words) {
    Word first = words.get(0);
    String directive = first.text().toLowerCase(Locale.ROOT);
    if (directive.equals("map")) {
      map(words);
    } else if (directive.startsWith("@")) {
      throw error(
          first, first.text() + " belongs to no rule. End the line before it with a backslash.");
    } else if (directive.startsWith(".")
        || DIRECTIVES.contains(directive.replaceFirst("^regex_", ""))) {
      warn(first, first.text() + " is not supported, so the line is skipped.");
    } else if (++unknownDirectives > MOST_UNKNOWN) {
      throw error(first, "over 1,000 lines have no known directive. Is this a remap.config?");
    } else {
      warn(
          first,
          "the unknown directive \""
              + first.text()
              + "\" is skipped. "
              + Suggestions.hint(directive, DIRECTIVES));
    }
  }

  private void map(List<Word> words) {
    Word first = words.get(0);
    if (rules.size() == MOST_RULES) {
      throw InputException.pastLimit("the file has more", MOST_RULES, "map rules")
          .at(name + ":" + first.line());
    }
    for (Word word : words) {
      if (LookAlikeCharacters.isQuoted(word.text())) {
        throw error(word, word.text() + " cannot be read.");
      }
    }
    List<Word> urls = words.stream().skip(1).filter(word -> !word.text().startsWith("@")).toList();
    if (urls.size() < 2) {
      throw error(first, "map needs two URLs: the one that clients ask for, and the origin's.");
    }
    if (urls.stream().limit(2).anyMatch(url -> url.text().matches("(?i)(?!https?:)[a-z+]+://.*"))) {
      warn(first, "only http and https are supported, so the rule is skipped.");
      return;
    }
    RequestUrl from = url(urls.get(0));
    RequestUrl to = url(urls.get(1));
    if (to.host().isEmpty()) {
      throw error(
          urls.get(1), "the origin \"" + to + "\" needs a host, as in http://127.0.0.1:8080/.");
    }
    urls.stream()
        .skip(2)
        .forEach(
            extra ->
                warn(
                    extra,
                    "\""
                        + extra.text()
                        + "\" is skipped. A plugin's option starts with @pparam=."));
    Integer earlier = lineOfSource.putIfAbsent(from, first.line());
    if (earlier != null) {
      warn(first, "line " + earlier + " already maps " + from + ", so this rule never applies.");
    }
    Optional<Promotion> promotion = promotion(words);
    promotion.ifPresent(settings -> checkSharing(settings, first));
    rules.add(new MapRule(from, to, promotion));
  }

  private RequestUrl url(Word word) {
    return RequestUrl.parse(word.text())
        .orElseThrow(
            () ->
                error(
                    word,
                    "\"" + word.text() + "\" is not a URL. Write it like http://host:port/path."));
  }

  private Optional<Promotion> promotion(List<Word> words) {
    Word promote = null;
    Word plugin = null;
    List<String> arguments = new ArrayList<>();
    for (Word word : words) {
      if (word.text().startsWith(PLUGIN)) {
        plugin = word;
        if (!isCachePromote(word)) {
          warn(
              word,
              "the plugin "
                  + word.text().substring(PLUGIN.length())
                  + " is not supported, so it is skipped.");
        } else if (promote == null) {
          promote = word;
        } else {
          throw error(word, "a rule can have cache_promote only once.");
        }
      } else if (word.text().startsWith(PARAMETER)) {
        if (plugin == null) {
          throw error(word, word.text() + " needs a @plugin= before it.");
        } else if (isCachePromote(plugin)) {
          arguments.add(word.text().substring(PARAMETER.length()));
        }
      } else if (word.text().startsWith("@")) {
        warn(word, word.text() + " is not supported, so the rule applies without it.");
      }
    }
    return Optional.ofNullable(promote).map(place -> options(arguments, place));
  }

  private static boolean isCachePromote(Word plugin) {
    return plugin.text().equals(PLUGIN + "cache_promote.so")
        || plugin.text().endsWith("/cache_promote.so");
  }

  private Promotion options(List<String> arguments, Word plugin) {
    try {
      return PluginOptions.parse(arguments, warning -> warn(plugin, warning));
    } catch (InputException e) {
      throw e.at(name + ":" + plugin.line());
    }
  }

  private void checkSharing(Promotion promotion, Word rule) {
    String label = Promoters.label(promotion).orElse(null);
    if (label == null) {
      return;
    }
    Integer firstLine = firstLineOfLabel.putIfAbsent(label, rule.line());
    Labelled shared =
        sharedLists.putIfAbsent(
            Promoters.identity(promotion), new Labelled(promotion, rule.line()));
    if (shared == null && firstLine != null) {
      warn(
          rule,
          "the label \""
              + label
              + "\" has other settings on line "
              + firstLine
              + ", so the two rules do not share a list."
              + " Their hits, buckets, bytes, stats id and --internal-enabled must all match.");
    } else if (shared != null && !shared.promotion().equals(promotion)) {
      warn(
          rule,
          "this rule shares the label \""
              + label
              + "\" with line "
              + shared.line()
              + ", whose --sample governs both.");
    }
  }

  private void warn(Word word, String message) {
    warnings.accept(
        name + ":" + word.line() + ": " + message + LookAlikeCharacters.hint(word.text()));
  }

  private InputException error(Word word, String message) {
    return new InputException(message).about(word.text()).at(name + ":" + word.line());
  }
}
