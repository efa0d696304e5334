package dev.stampede.cli.load;

import dev.stampede.document.PlanBuilder;
import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the headers that HTTP requests carry, and for how replies are judged. */
public final class HeaderOptions {
  @Option(
      names = {"-H", "--header"},
      paramLabel = "'NAME: VALUE'",
      description = "Add a header. Repeatable.")
  private List<String> headers = new ArrayList<>();

  @Option(
      names = "--ok-status",
      paramLabel = "CODE",
      split = ",",
      description = "Count these statuses of 400 and above as successes.")
  private List<String> okStatuses = new ArrayList<>();

  @Option(
      names = "--hit-if",
      paramLabel = "'NAME: REGEX'",
      description =
          "A reply is a hit when this header matches. Default: read the headers of known caches.")
  private @Nullable String hitIf;

  /** Fills the section whose path, with its final dot, is given. */
  public void fill(PlanBuilder builder, String section) {
    builder
        .set(section + "headers", values(headers), "--header")
        .set(section + "ok_statuses", okStatuses, "--ok-status")
        .set(section + "hit_if", hitIf, "--hit-if");
  }

  /** A header given twice becomes one with both values, which HTTP takes to mean the same. */
  public static Map<String, String> values(List<String> headers) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String header : headers) {
      String[] parts = header.split(":", 2);
      if (parts.length < 2) {
        throw new InputException("write a header as 'Name: value'.").at("--header");
      }
      String name = parts[0].strip();
      values.merge(
          name,
          parts[1].strip(),
          (first, second) -> first + (name.equalsIgnoreCase("Cookie") ? "; " : ", ") + second);
    }
    return values;
  }
}
