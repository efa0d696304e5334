package dev.stampede.cli;

import dev.stampede.cli.console.Flags;
import dev.stampede.input.InputException;
import dev.stampede.input.LookAlikeCharacters;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;

/** Says what is wrong with a command line, in the same form as every other error. */
final class UsageErrors {
  private UsageErrors() {}

  /** Prints the cause, and returns the exit code. */
  static int report(ParameterException problem, String[] arguments) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    if (problem.getCause() instanceof InputException refusal && problem.getArgSpec() != null) {
      err.println(
          refusal
              .about(String.valueOf(problem.getValue()))
              .at(name(problem.getArgSpec()))
              .getMessage());
    } else if (String.valueOf(problem.getMessage()).startsWith("Missing required subcommand")) {
      command.usage(err);
    } else {
      CommandLine blamed = firstWithStrayWord(command).orElse(command);
      String cause = cause(problem, blamed, arguments);
      err.println(cause + LookAlikeCharacters.hint(cause));
      err.println("See " + blamed.getCommandSpec().qualifiedName() + " --help.");
    }
    return Stampede.BAD_INPUT;
  }

  /** A word that nothing took is often why another is missing, so it is reported first. */
  private static Optional<CommandLine> firstWithStrayWord(CommandLine command) {
    return Optional.ofNullable(command.getParent())
        .flatMap(UsageErrors::firstWithStrayWord)
        .or(() -> Optional.of(command).filter(each -> !each.getUnmatchedArguments().isEmpty()));
  }

  private static String cause(ParameterException problem, CommandLine command, String[] arguments) {
    CommandSpec spec = command.getCommandSpec();
    ArgSpec argument = problem.getArgSpec();
    if (!command.getUnmatchedArguments().isEmpty()) {
      return Stream.of(arguments)
          .filter(word -> spec.optionsMap().containsKey("-" + word))
          .filter(word -> word.startsWith("-"))
          .findFirst()
          .map(word -> unknownOption(word, spec))
          .orElseGet(() -> stray(command.getUnmatchedArguments().get(0), spec));
    } else if (problem instanceof OverwrittenOptionException twice) {
      return name(twice.getOverwritten()) + " is given twice.";
    } else if (problem instanceof MissingParameterException missing) {
      return missing(missing.getMissing(), spec, arguments);
    } else if (argument != null && argument.arity().max() == 0) {
      return name(argument) + " takes no value.";
    } else if (argument != null && argument.typeInfo().isMap()) {
      return name(argument) + ": write it as " + argument.paramLabel() + ".";
    }
    return String.valueOf(problem.getMessage());
  }

  private static String stray(String word, CommandSpec command) {
    if (word.startsWith("-") && word.length() > 1) {
      return command.subcommands().isEmpty()
          ? unknownOption(word.split("=", 2)[0], command)
          : "Unknown option " + word + ". A command's options go after its name.";
    } else if (command.subcommands().isEmpty()) {
      return "\"" + word + "\" belongs to no option. Put quotes around a value that has spaces.";
    } else if (word.matches("(?i).+\\.(ya?ml|json)")) {
      return "Unknown command \"" + word + "\". Did you mean stampede run " + word + "?";
    }
    List<String> known =
        command.subcommands().values().stream()
            .map(CommandLine::getCommandSpec)
            .filter(each -> !each.usageMessage().hidden())
            .map(CommandSpec::name)
            .toList();
    return "Unknown command \"" + word + "\"." + Flags.suggestion(word, known);
  }

  private static String unknownOption(String name, CommandSpec command) {
    List<String> known = command.options().stream().map(OptionSpec::longestName).toList();
    return "Unknown option "
        + name
        + "."
        + (name.length() > 2 ? Flags.suggestion(name, known) : "");
  }

  private static String missing(List<ArgSpec> missing, CommandSpec command, String[] arguments) {
    if (missing.get(0) instanceof OptionSpec option
        && Stream.of(option.names()).anyMatch(List.of(arguments)::contains)) {
      return option.longestName() + " needs a value.";
    }
    // picocli names only the first parameter that is missing.
    Stream<ArgSpec> unfilled =
        command.args().stream().filter(each -> each.required() && each.stringValues().isEmpty());
    return unfilled
        .map(each -> each.isOption() ? name(each) + " " + each.paramLabel() : name(each))
        .collect(Collectors.joining(" and ", command.qualifiedName() + " needs ", "."));
  }

  private static String name(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
  }
}
