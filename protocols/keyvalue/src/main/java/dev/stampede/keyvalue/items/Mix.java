package dev.stampede.keyvalue.items;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.units.Ratio;
import java.util.stream.Stream;

/** The share of each command in a workload. A multi-get counts once for each of its keys. */
public record Mix(
    @Default("0") Ratio get,
    @Default("0") Ratio set,
    @Default("0") Ratio add,
    @Default("0") Ratio delete,
    @Default("0") Ratio touch,
    @Default("0") Ratio incr) {

  public Mix {
    double sum = Stream.of(get, set, add, delete, touch, incr).mapToDouble(Ratio::value).sum();
    if (Math.abs(sum - 1) > 0.001) {
      throw new InputException("the shares of the mix must add up to 100%.");
    }
  }

  /** A mix of this share of sets, and gets for the rest. */
  public static Mix ofSets(double share) {
    Ratio none = new Ratio(0);
    double sets = Math.round(share * 1e6);
    return new Mix(new Ratio((1e6 - sets) / 1e6), new Ratio(sets / 1e6), none, none, none, none);
  }

  public double share(Command command) {
    return switch (command) {
      case GET -> get.value();
      case SET -> set.value();
      case ADD -> add.value();
      case DELETE -> delete.value();
      case TOUCH -> touch.value();
      case INCR -> incr.value();
    };
  }

  /** Whether the mix stores objects of its own accord. */
  public boolean stores() {
    return set.value() > 0 || add.value() > 0;
  }
}
