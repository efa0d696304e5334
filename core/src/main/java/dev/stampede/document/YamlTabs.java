package dev.stampede.document;

import org.snakeyaml.engine.v2.events.ScalarEvent;

/**
 * YAML allows tabs between words and at the ends of lines, and the parser does not. This turns them
 * into spaces, and puts back those that a parse finds in quoted or block text.
 */
final class YamlTabs {
  private final String original;
  private final StringBuilder text;

  // The parser counts code points. These two are the same place, which only moves forward.
  private int codePoints;
  private int chars;

  YamlTabs(String original) {
    this.original = original;
    this.text = new StringBuilder(original);
    // Indentation means nothing in JSON.
    boolean indented = !original.stripLeading().startsWith("{");
    for (int i = 0; i < original.length(); i++) {
      if (indented && (i == 0 || original.charAt(i - 1) == '\n')) {
        i = afterIndentation(i);
      }
      if (i < original.length() && original.charAt(i) == '\t') {
        text.setCharAt(i, ' ');
      }
    }
  }

  /** Puts back a scalar's own tabs. Call it in the order of the document. */
  void restore(ScalarEvent scalar) {
    if (!scalar.isPlain()) {
      int start = moveTo(scalar.getStartMark().orElseThrow().getIndex());
      int end = moveTo(scalar.getEndMark().orElseThrow().getIndex());
      for (int i = start; i < end; i++) {
        text.setCharAt(i, original.charAt(i));
      }
    }
  }

  String text() {
    return text.toString();
  }

  /** Nobody can tell how wide a tab in indentation was meant to be, so it stays an error. */
  private int afterIndentation(int start) {
    int end = start;
    while (end < original.length() && " \t".indexOf(original.charAt(end)) >= 0) {
      end++;
    }
    return end == original.length() || "\n#".indexOf(original.charAt(end)) >= 0 ? start : end;
  }

  private int moveTo(int index) {
    chars = original.offsetByCodePoints(chars, index - codePoints);
    codePoints = index;
    return chars;
  }
}
