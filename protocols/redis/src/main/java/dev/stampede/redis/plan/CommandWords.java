package dev.stampede.redis.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Splits a command into words, with quotes and escapes as redis-cli takes them. */
final class CommandWords {
  private static final String ESCAPED = "nrtba";
  private static final String UNESCAPED = "\n\r\t\b\007";
  private static final char UNQUOTED = 0;

  private final String bytes;
  private int at;

  private CommandWords(String text) {
    bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  /** Each character of a word stands for one byte. */
  static List<String> split(String text) {
    CommandWords line = new CommandWords(text);
    List<String> words = new ArrayList<>();
    while (line.skipBlanks()) {
      words.add(line.word());
    }
    return words;
  }

  private boolean skipBlanks() {
    while (at < bytes.length() && bytes.charAt(at) <= ' ') {
      at++;
    }
    return at < bytes.length();
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    char quote = UNQUOTED;
    while (at < bytes.length() && (quote != UNQUOTED || bytes.charAt(at) > ' ')) {
      char next = bytes.charAt(at++);
      if (quote == UNQUOTED && word.isEmpty() && (next == '"' || next == '\'')) {
        quote = next;
      } else if (quote != UNQUOTED && next == quote) {
        if (at < bytes.length() && bytes.charAt(at) > ' ') {
          throw new InputException("a closing quote has to be followed by a blank.");
        }
        return word.toString();
      } else if (next == '\\' && quote != UNQUOTED && at < bytes.length()) {
        word.append(quote == '"' ? escape() : bytes.charAt(at) == '\'' ? bytes.charAt(at++) : next);
      } else {
        word.append(next);
      }
    }
    if (quote != UNQUOTED) {
      throw new InputException("the command has a " + quote + " that is not closed.");
    }
    return word.toString();
  }

  private char escape() {
    char next = bytes.charAt(at++);
    if (next == 'x'
        && at + 1 < bytes.length()
        && HexFormat.isHexDigit(bytes.charAt(at))
        && HexFormat.isHexDigit(bytes.charAt(at + 1))) {
      at += 2;
      return (char) HexFormat.fromHexDigits(bytes, at - 2, at);
    }
    int known = ESCAPED.indexOf(next);
    return known < 0 ? next : UNESCAPED.charAt(known);
  }
}
