package dev.stampede.keyvalue.items;

import dev.stampede.document.Default;
import dev.stampede.input.InputException;
import dev.stampede.units.Ratio;

/**
 * memaslap's model: each concurrency has objects of its own, and reads those it stored last.
 *
 * @param size how many objects each concurrency remembers
 * @param overwrite the share of sets that give a stored key a new value; the rest use a fresh key
 */
public record Window(@Default("10240") int size, @Default("0") Ratio overwrite) {
  public static final int LARGEST = 1 << 26;
  public static final Window DEFAULT = new Window(10_240, new Ratio(0));

  public Window {
    InputException.checkRange("size", size, 1, LARGEST);
  }
}
