package dev.stampede.cli.memaslap;

import dev.stampede.cli.console.Flags;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Reads a command line as GNU getopt_long does, and hands picocli its plain form. Only the
 * original's options, those with a letter, can be abbreviated: an option that Stampede adds must
 * not make a script's {@code --se} ambiguous.
 */
final class Getopt implements IParameterPreprocessor {
  @Override
  @SuppressWarnings("JdkObsolete") // The type is picocli's.
  public boolean preprocess(
      Stack<String> stack, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    Deque<String> words = new ArrayDeque<>();
    while (!stack.isEmpty()) {
      words.add(stack.pop());
    }
    List<String> plain = new Reading(command, words).all();
    Collections.reverse(plain);
    stack.addAll(plain);
    return false;
  }

  private static final class Reading {
    private final CommandSpec command;
    private final Deque<String> words;

    /** An option given twice keeps its last value. */
    private final Map<OptionSpec, String> single = new LinkedHashMap<>();

    private final List<String> repeatable = new ArrayList<>();

    Reading(CommandSpec command, Deque<String> words) {
      this.command = command;
      this.words = words;
    }

    List<String> all() {
      boolean optionsEnded = false;
      while (!words.isEmpty()) {
        String word = words.remove();
        if (optionsEnded || !word.startsWith("-") || word.equals("-")) {
          passOver(word);
        } else if (word.equals("--")) {
          optionsEnded = true;
        } else if (word.startsWith("--")) {
          readLong(word);
        } else {
          readLetters(word);
        }
      }
      repeatable.addAll(single.values());
      return repeatable;
    }

    private void readLong(String word) {
      String[] parts = word.split("=", 2);
      OptionSpec option = resolve(parts[0]);
      if (!takesValue(option) && parts.length == 2) {
        throw refusal(option.longestName() + " takes no value.");
      }
      accept(option, parts.length == 2 ? parts[1] : takesValue(option) ? nextValue(parts[0]) : "");
    }

    private OptionSpec resolve(String name) {
      OptionSpec exact = command.optionsMap().get(name);
      if (exact != null) {
        return exact;
      }
      List<String> matches =
          command.options().stream()
              .filter(Reading::isOriginal)
              .map(OptionSpec::longestName)
              .filter(full -> full.startsWith(name))
              .toList();
      if (matches.size() == 1) {
        return command.findOption(matches.get(0));
      }
      throw refusal(
          matches.isEmpty()
              ? "Unknown option "
                  + name
                  + "."
                  + Flags.suggestion(
                      name, command.options().stream().map(OptionSpec::longestName).toList())
              : name + " could mean " + String.join(" or ", matches) + ".");
    }

    private void readLetters(String word) {
      for (int i = 1; i < word.length(); i++) {
        String name = "-" + word.charAt(i);
        OptionSpec option = command.optionsMap().get(name);
        if (option == null) {
          throw refusal("Unknown option " + name + (word.length() > 2 ? " in " + word : "") + ".");
        } else if (takesValue(option)) {
          accept(option, i + 1 < word.length() ? word.substring(i + 1) : nextValue(name));
          return;
        }
        accept(option, "");
      }
    }

    private String nextValue(String name) {
      if (words.isEmpty()) {
        throw refusal(name + " needs a value.");
      }
      return words.remove();
    }

    private void accept(OptionSpec option, String value) {
      String plain = option.longestName() + (takesValue(option) ? "=" + value : "");
      if (option.isMultiValue()) {
        repeatable.add(plain);
      } else {
        single.put(option, plain);
      }
    }

    private void passOver(String word) {
      command
          .commandLine()
          .getErr()
          .println("Warning: passed over \"" + word + "\", which belongs to no option.");
    }

    private ParameterException refusal(String message) {
      return new ParameterException(command.commandLine(), message);
    }

    private static boolean isOriginal(OptionSpec option) {
      return option.shortestName().length() == 2;
    }

    private static boolean takesValue(OptionSpec option) {
      return option.arity().min() > 0;
    }
  }
}
