package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that fill a plan's {@code target_counters}. */
public final class CounterOptions {
  private static final String FLAG = "--target-counters";
  private static final String ONLY = FLAG + "-only";
  private static final String EVERY = FLAG + "-every";
  private static final Pattern FORM = Pattern.compile("(?s)(?:([^=:]+)=)?((\\w+):(//)?(.*))");

  @Option(
      names = FLAG,
      paramLabel = "[NAME=]SOURCE",
      description =
          "Read the target's own counters from an http(s) URL, memcached:ADDR, redis:ADDR, socket:ADDR or 'command:varnishstat -j'. Repeatable.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = ONLY,
      paramLabel = "TEXT",
      description =
          "Keep those of them whose names start with this, or with one of a list with commas. Repeatable.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = EVERY,
      paramLabel = "TIME",
      description = "Sample them this often for the charts, or never with 0. Default: 1s.")
  private @Nullable String every;

  /** Adds to whatever the plan has. */
  public void fill(PlanBuilder builder) {
    if (sources.isEmpty() && (every != null || !only.isEmpty())) {
      throw new InputException("this is for the sources of " + FLAG + ". Give one.")
          .at(every != null ? EVERY : ONLY);
    }
    for (int i = 0; i < sources.size(); i++) {
      Matcher parts = FORM.matcher(sources.get(i));
      if (!parts.matches()) {
        throw unknown(sources.get(i));
      }
      PlanBuilder source = PlanBuilder.empty(FLAG);
      source.set(
          "name",
          Objects.requireNonNullElse(parts.group(1), i == 0 ? "target" : "target" + (i + 1)),
          FLAG);
      switch (parts.group(3)) {
        case "http", "https" -> source.set("url", parts.group(2), FLAG);
        case "redis", "rediss" ->
            source.set("redis", parts.group(parts.group(4) == null ? 5 : 2), FLAG);
        case "memcached", "socket", "command" -> source.set(parts.group(3), parts.group(5), FLAG);
        default -> throw unknown(sources.get(i));
      }
      // The commas among a metric's labels part nothing.
      only.stream()
          .flatMap(list -> list.contains("{") ? Stream.of(list) : Stream.of(list.split(",")))
          .forEach(prefix -> source.add("only", prefix.strip(), ONLY));
      builder.add("target_counters", source.set("every", every, EVERY).get("").orElseThrow(), FLAG);
    }
  }

  private static InputException unknown(String source) {
    return new InputException(
            "\""
                + source
                + "\" is not a source of counters. Begin it with http://, https://, memcached:, redis:, socket: or command:.")
        .at(FLAG);
  }
}
