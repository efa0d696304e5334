package dev.stampede.keyvalue.items;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.units.Ratio;
import java.util.List;
import java.util.stream.Stream;

/** The share of each command in a workload. A multi-get counts once for each of its keys. */
public record Mix(
    @Default("0") Ratio get,
    @Default("0") Ratio set,
    @Default("0") Ratio add,
    @Default("0") Ratio delete,
    @Default("0") Ratio touch,
    @Default("0") Ratio incr,
    @Default("0") Ratio decr,
    @Default("0") Ratio gets,
    @Default("0") Ratio cas,
    @Default("0") Ratio replace,
    @Default("0") Ratio append,
    @Default("0") Ratio prepend,
    @Default("0") Ratio gat) {

  public Mix {
    if (cas.value() > gets.value()) {
      throw new InputException(
          "each cas needs the token of a gets, so give gets at least the share of cas, as in gets=5%,cas=5%.");
    }
  }

  /** The mix of a workload whose commands come from a trace. */
  static final Mix NONE = of(0, 0);

  /** A mix of this share of sets, and gets for the rest. */
  public static Mix ofSets(double share) {
    double sets = Math.round(share * 1e6);
    return of((1e6 - sets) / 1e6, sets / 1e6);
  }

  private static Mix of(double gets, double sets) {
    Ratio none = new Ratio(0);
    return new Mix(
        new Ratio(gets),
        new Ratio(sets),
        none,
        none,
        none,
        none,
        none,
        none,
        none,
        none,
        none,
        none,
        none);
  }

  public double share(Command command) {
    return switch (command) {
      case GET -> get.value();
      case SET -> set.value();
      case ADD -> add.value();
      case DELETE -> delete.value();
      case TOUCH -> touch.value();
      case INCR -> incr.value();
      case DECR -> decr.value();
      case GETS -> gets.value();
      case CAS -> cas.value();
      case REPLACE -> replace.value();
      case APPEND -> append.value();
      case PREPEND -> prepend.value();
      case GAT -> gat.value();
      case LEASE, RELEASE, CUSTOM -> 0;
    };
  }

  /** What the shares add up to. */
  public double total() {
    return Stream.of(Command.values()).mapToDouble(this::share).sum();
  }

  /** A command's share once custom commands have taken theirs. */
  public double shareBeside(List<CustomCommand> customs, Command command) {
    if (customs.isEmpty() || share(command) == 0) {
      return share(command);
    }
    double left = 1 - customs.stream().mapToDouble(CustomCommand::share).sum();
    return left < 1e-6 ? 0 : share(command) / total() * left;
  }

  /** Whether the mix stores objects of its own accord. */
  public boolean stores() {
    return set.value() > 0 || add.value() > 0;
  }

  /** Whether it makes values longer than they were stored. */
  public boolean extendsValues() {
    return append.value() > 0 || prepend.value() > 0;
  }
}
