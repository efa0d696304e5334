package dev.stampede.cli.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Text that a reader is shown.
 *
 * @param source a page, a file or a command's help
 */
record Line(String source, int number, String text) {
  private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
  private static final Pattern END = Pattern.compile("#.*|[&|;]+|\\d?[<>].*");
  private static final Pattern PREFIX =
      Pattern.compile(
          "^\\s*(?:\\$ )?(?:\\w+=\\S+ |taskset -c \\S+ |docker compose exec \\S+ )*"
              + "(?:kubectl stampede(?: -n \\S+)?|(?:\\S*/)?stampede)(?= |$)");

  /** The lines of a block, each joined with its continuations. */
  static List<Line> allOf(String source, int first, String block) {
    List<Line> lines = new ArrayList<>();
    List<String> texts = block.lines().toList();
    for (int i = 0; i < texts.size(); i++) {
      int number = first + i;
      StringBuilder text = new StringBuilder(texts.get(i));
      while (texts.get(i).endsWith("\\") && i + 1 < texts.size()) {
        text.deleteCharAt(text.length() - 1).append(texts.get(++i));
      }
      lines.add(new Line(source, number, text.toString()));
    }
    return lines;
  }

  boolean isCommand() {
    return PREFIX.matcher(text).find();
  }

  /** What a shell would pass to Stampede. */
  List<String> arguments() {
    return WORD.matcher(PREFIX.matcher(text).replaceFirst(""))
        .results()
        .map(MatchResult::group)
        .takeWhile(word -> !END.matcher(word).matches())
        .map(word -> QUOTED.matcher(word).replaceAll("$1$2"))
        .toList();
  }

  @Override
  public String toString() {
    return source + ":" + number + ": " + text.strip().lines().findFirst().orElse("");
  }
}
