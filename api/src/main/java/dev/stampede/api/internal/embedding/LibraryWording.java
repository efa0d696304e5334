package dev.stampede.api.internal.embedding;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The engine's messages advise in the command line's terms. This gives a program the same advice in
 * the library's. The flags of other processes, such as a coordinator's {@code --certs}, stay.
 */
public final class LibraryWording {
  private static final List<Map.Entry<Pattern, String>> PHRASES =
      List.of(
          phrase("the file and flags that began it", "the campaign and the nodes that began it"),
          phrase("with --out", "with ExecutionOptions.saveIn"),
          phrase("--id:", "CampaignSpec.id:"),
          phrase("use --duration", "use SearchSpec.trialDuration"),
          phrase("--start-rate", "SearchSpec.startRate"),
          phrase("--confirm-duration:", "SearchSpec.confirmDuration:"),
          phrase("--min-rate", "SearchSpec.minRate"),
          phrase("--max-rate", "SearchSpec.maxRate"),
          phrase("with --margin", "with a margin"),
          phrase("--margin:", "margins:"),
          phrase("--nodes:", "nodes:"),
          phrase("Add --coordinator", "Use LoadGenerator.onCoordinator"),
          phrase("--coordinator:", "CoordinatorAccess.at:"),
          phrase("Give --certs", "Give CoordinatorAccess.certificates"),
          phrase(
              "with --certs, --token-file or STAMPEDE_TOKEN",
              "with CoordinatorAccess.token or CoordinatorAccess.certificates"));

  private LibraryWording() {}

  public static String of(String message) {
    String reworded = message;
    for (Map.Entry<Pattern, String> phrase : PHRASES) {
      reworded = phrase.getKey().matcher(reworded).replaceAll(phrase.getValue());
    }
    return reworded;
  }

  public static List<String> of(List<String> messages) {
    return messages.stream().map(LibraryWording::of).toList();
  }

  /** Only whole words match, so that a path or a name which a message quotes stays as it is. */
  private static Map.Entry<Pattern, String> phrase(String flags, String methods) {
    return Map.entry(Pattern.compile("(?<!\\S)" + Pattern.quote(flags) + "(?![\\w-])"), methods);
  }
}
