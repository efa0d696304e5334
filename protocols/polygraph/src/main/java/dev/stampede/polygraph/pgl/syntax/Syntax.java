package dev.stampede.polygraph.pgl.syntax;

import dev.stampede.input.InputException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Parses PGL, and stops at the first mistake. */
public final class Syntax {
  /** The most grammar rules that may be open at once, and the most operators in a row. */
  public static final int DEEPEST = 200;

  /** The most words, numbers and signs in a workload, each of which costs some 200 bytes. */
  public static final int MOST_TOKENS = 250_000;

  private static final String NO_SHELL = " would run a shell command, which Stampede never does.";

  private Syntax() {}

  /** The tree of a file's text. The name goes into every place. */
  public static PglParser.FileContext parse(String text, String name) {
    PglLexer lexer = new BoundedLexer(CharStreams.fromString(text, name));
    CommonTokenStream tokens = new CommonTokenStream(lexer);
    tokens.fill();
    screen(tokens.getTokens(), !lexer._modeStack.isEmpty());
    PglParser parser = new ShallowParser(tokens);
    // Full-context prediction can take quadratic time, and this grammar never needs it.
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.removeErrorListeners();
    parser.addErrorListener(new FirstMistake());
    return parser.file();
  }

  /** The file, line and column of a token, as in {@code mix.pg:14:3}. */
  public static String place(Token token) {
    return token.getInputStream().getSourceName()
        + ":"
        + token.getLine()
        + ":"
        + (token.getCharPositionInLine() + 1);
  }

  public static InputException tooDeep() {
    return new InputException(
        "this is nested deeper than the limit of " + DEEPEST + " levels. Use a variable.");
  }

  public static InputException tooLong() {
    return InputException.pastLimit("the workload has more", MOST_TOKENS, "words and signs");
  }

  /** Text from a file, cut short and safe to show on a terminal. */
  public static String excerpt(String text) {
    String start = text.length() > 60 ? text.substring(0, 60) + "..." : text;
    return start.replaceAll("\\p{Cc}", "?");
  }

  /** Refuses what is wrong wherever it stands, even in a branch that is not taken. */
  private static void screen(List<Token> tokens, boolean endsInComment) {
    List<Token> code =
        tokens.stream().filter(token -> token.getType() != PglLexer.COMMENT).toList();
    for (int i = 0; i + 1 < code.size(); i++) {
      Token token = code.get(i);
      if (token.getText().equals("system") && code.get(i + 1).getType() == PglLexer.LPAREN) {
        throw new InputException("system()" + NO_SHELL).at(place(token));
      }
    }
    if (endsInComment) {
      throw new InputException("this comment never ends. Comments nest: each /* needs its own */.")
          .at(place(tokens.get(tokens.size() - 2)));
    }
  }

  private static String stray(String character) {
    return switch (character) {
      case "`" -> "a backtick" + NO_SHELL;
      case "#" -> "the only directive is #include. A comment starts with //.";
      case "\"", "'" -> "this quote is not closed on its line.";
      default ->
          String.format(
              Locale.ROOT,
              "the character \"%s\" (U+%04X) has no meaning in PGL.",
              excerpt(character),
              character.codePointAt(0));
    };
  }

  private static final class BoundedLexer extends PglLexer {
    private int tokens;

    BoundedLexer(CharStream text) {
      super(text);
    }

    @Override
    public Token nextToken() {
      Token token = super.nextToken();
      // At once, since each quote that is not closed costs a scan of its whole line.
      if (token.getType() == STRAY) {
        throw new InputException(stray(token.getText())).about(token.getText()).at(place(token));
      } else if (token.getType() != Token.EOF && ++tokens > MOST_TOKENS) {
        throw tooLong().at(place(token));
      }
      return token;
    }
  }

  private static final class ShallowParser extends PglParser {
    ShallowParser(CommonTokenStream tokens) {
      super(tokens);
    }

    @Override
    public void enterRule(ParserRuleContext rule, int state, int index) {
      checkDepth(rule);
      super.enterRule(rule, state, index);
    }

    @Override
    public void enterRecursionRule(ParserRuleContext rule, int state, int index, int precedence) {
      checkDepth(rule);
      super.enterRecursionRule(rule, state, index, precedence);
    }

    private void checkDepth(ParserRuleContext rule) {
      if (rule.depth() > DEEPEST) {
        throw tooDeep().at(place(getCurrentToken()));
      }
    }
  }

  private static final class FirstMistake extends BaseErrorListener {
    @Override
    public void syntaxError(
        Recognizer<?, ?> recognizer,
        Object offending,
        int line,
        int column,
        String message,
        @Nullable RecognitionException cause) {
      Token token = (Token) offending;
      String found =
          token.getType() == Token.EOF
              ? "the end of the file"
              : "\"" + excerpt(token.getText()) + "\"";
      IntervalSet expected =
          cause instanceof NoViableAltException
              ? new IntervalSet()
              : ((Parser) recognizer).getExpectedTokens();
      Token before =
          ((Parser) recognizer).getTokenStream().get(Math.max(0, token.getTokenIndex() - 1));
      throw new InputException("did not expect " + found + " here." + hint(expected, before, token))
          .at(place(token));
    }

    private static String hint(IntervalSet expected, Token before, Token found) {
      if (before.getType() == PglLexer.NUMBER
          && found.getType() == PglLexer.NAME
          && before.getLine() == found.getLine()) {
        return " A unit follows its number with no space.";
      } else if (expected.contains(PglLexer.NUMBER)) {
        return " A value is missing.";
      }
      return IntStream.of(
              PglLexer.RPAREN,
              PglLexer.RBRACKET,
              PglLexer.THEN,
              PglLexer.RBRACE,
              PglLexer.END,
              PglLexer.LBRACE)
          .filter(expected::contains)
          .mapToObj(type -> " Is a " + PglLexer.VOCABULARY.getLiteralName(type) + " missing?")
          .findFirst()
          .orElse("");
    }
  }
}
