package dev.stampede.promotion.policy;

import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import dev.stampede.input.Suggestions;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads cache_promote's options as the plugin does, and warns wherever that is not what they seem
 * to say. Where the plugin would read junk as a number, this refuses.
 */
public final class PluginOptions {
  private static final String POLICY = "--policy";
  private static final String SAMPLE = "--sample";
  private static final String HITS = "--hits";
  private static final String BYTES = "--bytes";
  private static final String BUCKETS = "--buckets";
  private static final String LABEL = "--label";
  private static final String STATS = "--stats-enable-with-id";
  private static final String INTERNAL = "--internal-enabled";
  private static final List<String> LRU_ONLY = List.of(HITS, BYTES, BUCKETS, LABEL);
  private static final List<String> KNOWN =
      List.of(POLICY, SAMPLE, HITS, BYTES, BUCKETS, LABEL, STATS, INTERNAL);

  private static final Pattern WHOLE = Pattern.compile("[+-]?[0-9]{1,18}");
  private static final Pattern PERCENT =
      Pattern.compile("[+-]?(?:[0-9]{1,18}(?:\\.[0-9]{0,18})?|\\.[0-9]{1,18})%?");

  private final Map<String, String> values = new HashMap<>();
  private final Consumer<String> warn;

  private PluginOptions(Consumer<String> warn) {
    this.warn = warn;
  }

  /** Reads one rule's {@code @pparam} values. */
  public static Promotion parse(List<String> arguments, Consumer<String> warn) {
    PluginOptions options = new PluginOptions(warn);
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      options.take(rest.next(), rest);
    }
    return new Promotion(
        options.policy(),
        options.samplePercent(),
        Optional.ofNullable(options.values.get(STATS)),
        options.values.containsKey(INTERNAL));
  }

  private void take(String argument, Iterator<String> rest) {
    LookAlikeCharacters.checkArgument(argument);
    String[] parts = argument.split("=", 2);
    // The plugin uses getopt, which takes any unambiguous start of a name.
    List<String> meant = KNOWN.stream().filter(name -> name.startsWith(parts[0])).toList();
    if (meant.size() != 1) {
      warn.accept(
          "the unknown option \""
              + argument
              + "\" is skipped. "
              + Suggestions.hint(parts[0], KNOWN));
      return;
    }
    String name = meant.get(0);
    if (name.equals(INTERNAL)) {
      if (parts.length > 1) {
        warn.accept(argument + " is skipped, because the option takes no value.");
      } else {
        put(name, "");
      }
    } else if (parts.length > 1 || rest.hasNext()) {
      put(name, parts.length > 1 ? parts[1] : rest.next());
    } else {
      throw new InputException(name + " needs a value.");
    }
  }

  private void put(String name, String value) {
    if (name.equals(POLICY) && values.containsKey(POLICY)) {
      throw new InputException("--policy is given twice.");
    }
    if (name.equals(POLICY) || values.containsKey(POLICY)) {
      values.put(name, value);
    } else if (name.equals(STATS)) {
      warn.accept(STATS + " is dropped, because it comes before --policy.");
    } else {
      throw new InputException(
          "--policy must come before " + name + ", or Traffic Server will not load the rule.");
    }
  }

  private Policy policy() {
    String written = values.get(POLICY);
    if (written == null) {
      throw new InputException("cache_promote needs --policy=lru or --policy=chance.");
    }
    String name = written.toLowerCase(Locale.ROOT);
    boolean lru = name.startsWith("lru");
    if (!lru && !name.startsWith("chance")) {
      throw new InputException(
              "--policy: unknown policy \""
                  + written
                  + "\". "
                  + Suggestions.hint(name, List.of("lru", "chance")))
          .about(written);
    }
    if (!name.equals("lru") && !name.equals("chance")) {
      warn.accept(asWritten(POLICY) + " is read as " + (lru ? "lru." : "chance."));
    }
    if (lru) {
      return new Policy.Lru(hits(), bytes(), buckets(), values.getOrDefault(LABEL, ""));
    }
    LRU_ONLY.stream()
        .filter(values::containsKey)
        .forEach(
            option ->
                warn.accept(
                    asWritten(option) + " is skipped, because it belongs to the lru policy."));
    return new Policy.Chance();
  }

  private long hits() {
    long written = whole(HITS, Policy.Lru.DEFAULT_HITS);
    long hits = unsigned(HITS, written);
    if (hits < 2) {
      warn.accept(asWritten(HITS) + " acts as --hits=2: the first request never promotes.");
    }
    return hits;
  }

  private long bytes() {
    long bytes = whole(BYTES, 0);
    if (bytes < 0) {
      warn.accept(asWritten(BYTES) + " acts as --bytes=0, which counts no bytes.");
    }
    return Math.max(0, bytes);
  }

  private int buckets() {
    long buckets = unsigned(BUCKETS, whole(BUCKETS, Policy.Lru.DEFAULT_BUCKETS));
    if (buckets < Policy.Lru.MIN_BUCKETS) {
      warn.accept(
          asWritten(BUCKETS)
              + " is raised to the plugin's minimum of "
              + Policy.Lru.MIN_BUCKETS
              + ".");
    } else if (buckets > Policy.Lru.MAX_BUCKETS) {
      warn.accept(
          asWritten(BUCKETS)
              + " is lowered to Stampede's limit of "
              + Policy.Lru.MAX_BUCKETS
              + ".");
    }
    return (int) Math.min(Policy.Lru.MAX_BUCKETS, Math.max(Policy.Lru.MIN_BUCKETS, buckets));
  }

  private double samplePercent() {
    String text = values.getOrDefault(SAMPLE, "100%");
    if (!PERCENT.matcher(text).matches()) {
      throw new InputException(asWritten(SAMPLE) + " is not a number. Write it like --sample=10%.")
          .about(text);
    }
    double percent = Double.parseDouble(text.replace("%", ""));
    if (percent <= 0 || percent > 100) {
      warn.accept(asWritten(SAMPLE) + " turns sampling off, so every request passes it.");
      return 100;
    }
    if (percent <= 1 && !text.endsWith("%")) {
      warn.accept(asWritten(SAMPLE) + " means " + text + "%, not a share of 1.");
    }
    return percent;
  }

  private long whole(String name, long fallback) {
    String text = values.get(name);
    if (text != null && !WHOLE.matcher(text).matches()) {
      throw new InputException(
              asWritten(name)
                  + " is not a whole number. The plugin takes digits only, with no unit.")
          .about(text);
    }
    return text == null ? fallback : Long.parseLong(text);
  }

  private long unsigned(String name, long value) {
    long wrapped = Integer.toUnsignedLong((int) value);
    if (wrapped != value) {
      warn.accept(asWritten(name) + " wraps round to " + wrapped + ".");
    }
    return wrapped;
  }

  private String asWritten(String name) {
    return name + "=" + values.get(name);
  }
}
