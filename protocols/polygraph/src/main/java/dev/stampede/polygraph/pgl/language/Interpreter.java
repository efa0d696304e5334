package dev.stampede.polygraph.pgl.language;

import dev.stampede.input.InputException;
import dev.stampede.input.Suggestions;
import dev.stampede.polygraph.pgl.syntax.PglParser;
import dev.stampede.polygraph.pgl.syntax.Syntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a workload's statements once, from top to bottom. */
public final class Interpreter {
  private static final int MOST_TEXT = 2 << 20;
  private static final int MOST_INCLUDES = 256;
  private static final int DEEPEST_INCLUDE = 16;
  private static final List<String> PROCEDURES =
      List.of("use", "schedule", "working_set_length", "working_set_cap", "print");

  private final SearchPath files;
  private final Notes notes;
  private final InterpreterLimits budget = new InterpreterLimits();
  private final Expressions expressions;
  private final List<LocatedValue> used = new ArrayList<>();
  private final List<LocatedValue> scheduled = new ArrayList<>();
  private final List<Path> including = new ArrayList<>();
  private @Nullable LocatedValue workingSet;
  private int includes;
  private int characters;
  private int tokens;
  private int depth;

  private Interpreter(SearchPath files, Notes notes) {
    this.files = files;
    this.notes = notes;
    this.expressions = new Expressions(files, budget, notes);
  }

  /** Runs the root file. What it includes is searched for in {@code files}. */
  public static Program run(Source root, SearchPath files, Notes notes) {
    Interpreter interpreter = new Interpreter(files, notes);
    interpreter.include(root, new Scope(null, null));
    return interpreter.program(root.file().toString());
  }

  private Program program(String file) {
    return new Program(file, List.copyOf(used), List.copyOf(scheduled), workingSet, files);
  }

  private void include(Source source, Scope scope) {
    Path file = source.file();
    Path identity = file.toAbsolutePath().normalize();
    if (including.contains(identity)) {
      throw new InputException(file + " includes itself, directly or through other files.");
    } else if (including.size() > DEEPEST_INCLUDE) {
      throw new InputException("includes nest deeper than the limit of " + DEEPEST_INCLUDE + ".");
    } else if (includes++ > MOST_INCLUDES) {
      throw new InputException("a workload is limited to " + MOST_INCLUDES + " includes.");
    }
    characters += source.text().length();
    if (characters > MOST_TEXT) {
      throw new InputException("a workload and its includes are limited to 2MB together.");
    }
    PglParser.FileContext tree = Syntax.parse(source.text(), file.toString());
    tokens += tree.EOF().getSymbol().getTokenIndex();
    if (tokens > Syntax.MOST_TOKENS) {
      throw Syntax.tooLong();
    }
    including.add(identity);
    execute(tree.statement(), scope);
    including.remove(identity);
  }

  private void execute(List<PglParser.StatementContext> statements, Scope scope) {
    for (PglParser.StatementContext statement : statements) {
      try {
        if (++depth > Syntax.DEEPEST) {
          throw Syntax.tooDeep();
        }
        execute(statement, scope);
        depth--;
      } catch (InputException e) {
        throw e.at(Syntax.place(statement.start));
      }
    }
  }

  private void execute(PglParser.StatementContext statement, Scope scope) {
    if (statement instanceof PglParser.IncludeContext include) {
      include(Source.read(files.find(Literals.unquote(include.STRING().getText()))), scope);
    } else if (statement instanceof PglParser.DeclarationContext declaration) {
      declare(declaration, scope);
    } else if (statement instanceof PglParser.AssignmentContext assignment) {
      Assignable slot = Expressions.slot(assignment.path(), scope);
      assign(slot, assignment.source(), Syntax.place(statement.start), scope);
    } else if (statement instanceof PglParser.SplitContext split) {
      split(split, scope);
    } else if (statement instanceof PglParser.ProcedureContext procedure) {
      call(procedure.call(), scope);
    } else if (statement instanceof PglParser.ChoiceContext choice) {
      choose(choice, scope);
    } else if (statement instanceof PglParser.NestedContext nested) {
      execute(nested.block().statement(), new Scope(scope, null));
    } else if (statement instanceof PglParser.EveryContext) {
      throw new InputException("\"every\" belongs in a phase's script, which is not supported.");
    }
  }

  private void declare(PglParser.DeclarationContext declaration, Scope scope) {
    Type named = Type.declared(declaration.type.getText());
    Type type = declaration.isArray == null ? named : named.array();
    Assignable slot =
        Expressions.at(declaration.name, () -> scope.declare(declaration.name.getText(), type));
    if (declaration.source() != null) {
      assign(slot, declaration.source(), Syntax.place(declaration.name), scope);
    }
  }

  private void assign(Assignable slot, PglParser.SourceContext source, String place, Scope scope) {
    if (source.block() == null) {
      Value value = expressions.value(source.expression(), scope);
      slot.set(Expressions.at(source.start, () -> converted(value, slot.type(), place)));
    } else if (slot.type().equals(Type.ANY)) {
      slot.set(new LocatedValue(Value.Marker.BLOCK, place));
    } else if (slot.type().isRecord()) {
      slot.set(new LocatedValue(slot.read(), place));
      execute(source.block().statement(), new Scope(scope, slot));
    } else {
      throw new InputException("braces set a record's fields, and " + slot.type() + " has none.");
    }
  }

  private @Nullable LocatedValue converted(Value value, Type type, String place) {
    budget.spend(Value.Array.of(value).items().size());
    return value == Value.Marker.UNDEF ? null : new LocatedValue(type.convert(value), place);
  }

  private void split(PglParser.SplitContext split, Scope scope) {
    List<PglParser.ItemContext> targets = split.list().item();
    Value value = expressions.value(split.expression(), scope);
    List<? extends Value> parts = Collections.nCopies(targets.size(), value);
    boolean weighted = targets.stream().anyMatch(target -> target.weight != null);
    if (value instanceof Value.Array array) {
      List<Selectors.Entry> entries =
          targets.stream()
              .map(
                  target ->
                      new Selectors.Entry(Value.Marker.UNDEF, expressions.weight(target, scope)))
              .toList();
      budget.spend(array.items().size());
      double[] shares =
          Selectors.shares(entries, text -> notes.add(Syntax.place(split.start), text));
      parts = Selectors.split(array, shares, weighted);
    } else if (weighted) {
      throw new InputException("weights split an array, and this is " + value.type() + ".");
    }
    for (int i = 0; i < targets.size(); i++) {
      String place = Syntax.place(targets.get(i).start);
      if (!(targets.get(i).value instanceof PglParser.ReferenceContext reference)) {
        throw new InputException("only a variable or a field can be assigned.").at(place);
      }
      Assignable slot = Expressions.slot(reference.path(), scope);
      Value part = parts.get(i);
      if (!slot.type().isArray() && part instanceof Value.Array one && one.items().size() == 1) {
        part = one.items().get(0);
      }
      slot.set(converted(part, slot.type(), place));
    }
  }

  private void choose(PglParser.ChoiceContext choice, Scope scope) {
    if (((Value.Bool) expressions.value(choice.expression(), Type.BOOL, scope)).value()) {
      execute(choice.yes.statement(), new Scope(scope, null));
    } else if (choice.no != null) {
      execute(List.of(choice.no), new Scope(scope, null));
    }
  }

  private void call(PglParser.CallContext call, Scope scope) {
    String name = call.start.getText();
    switch (name) {
      case "use" -> used.addAll(records(call, scope));
      case "schedule" -> scheduled.addAll(records(call, scope));
      case "working_set_length" -> limitWorkingSet(call, Type.TIME, scope);
      case "working_set_cap" -> limitWorkingSet(call, Type.INT, scope);
      case "print" -> print(call, scope);
      case "note_substitutes" -> throw new InputException(name + "() is not supported.");
      default ->
          throw new InputException(
              "unknown procedure \""
                  + Syntax.excerpt(name)
                  + "\". "
                  + Suggestions.hint(name, PROCEDURES));
    }
  }

  private List<LocatedValue> records(PglParser.CallContext call, Scope scope) {
    List<LocatedValue> records = new ArrayList<>();
    for (PglParser.ExpressionContext argument : call.expression()) {
      String place = Syntax.place(argument.start);
      List<Value> items = Value.Array.of(expressions.value(argument, scope)).items();
      for (Value item : items) {
        if (!(item instanceof Struct)) {
          throw new InputException(
                  call.start.getText() + " takes records, not " + item.type() + ".")
              .at(place);
        }
        records.add(new LocatedValue(item, place));
      }
      if (used.size() + scheduled.size() + records.size() > 1_000) {
        throw new InputException("use and schedule are limited to 1,000 records in all.").at(place);
      }
    }
    return records;
  }

  private void limitWorkingSet(PglParser.CallContext call, Type type, Scope scope) {
    if (call.expression().size() != 1) {
      throw new InputException(call.start.getText() + " takes one " + type + ".");
    } else if (workingSet != null) {
      throw new InputException(
          "the working set is already limited, at " + workingSet.place() + ".");
    }
    workingSet =
        new LocatedValue(
            expressions.value(call.expression(0), type, scope), Syntax.place(call.start));
  }

  private void print(PglParser.CallContext call, Scope scope) {
    StringBuilder line = new StringBuilder();
    for (PglParser.ExpressionContext argument : call.expression()) {
      String text = expressions.value(argument, scope).toString();
      budget.spend(text.length());
      line.append(text);
    }
    notes.add(Syntax.place(call.start), line.toString());
  }
}
