package dev.stampede.document;

import dev.stampede.input.LookAlikeCharacters;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * What a user has to change in a document that the parser refused.
 *
 * @param line counted from 1
 */
record YamlMistake(int line, String message) {
  static YamlMistake of(YamlEngineException refusal, String text) {
    if (!(refusal instanceof MarkedYamlEngineException marked)) {
      long clean =
          text.lines().takeWhile(each -> !each.matches("(?s).*[\\p{Cc}&&[^\t]].*")).count();
      return new YamlMistake(
          (int) clean + 1, "this is not valid YAML: " + refusal.getMessage() + ".");
    }
    int index = marked.getProblemMark().map(Mark::getLine).orElse(0);
    String line = lineAt(text, index);
    if (line.matches("(?s) *+\t.*")) {
      return new YamlMistake(index + 1, "YAML does not allow tabs in indentation. Use spaces.");
    } else if (line.startsWith("```")) {
      return new YamlMistake(index + 1, "this is a Markdown fence. Remove it, above and below.");
    }
    // A look-alike makes plain text of its line, and the parser notices only on the next.
    for (int suspect = Math.max(0, index - 1); suspect <= index; suspect++) {
      String hint = LookAlikeCharacters.hint(lineAt(text, suspect).split("#", 2)[0]);
      if (!hint.isEmpty()) {
        return new YamlMistake(
            suspect + 1, "this is not valid YAML: " + marked.getProblem() + "." + hint);
      }
    }
    return new YamlMistake(index + 1, "this is not valid YAML: " + marked.getProblem() + ".");
  }

  private static String lineAt(String text, int index) {
    return text.lines().skip(index).findFirst().orElse("");
  }
}
