package dev.stampede.trace;

/** One way to cut a line into fields. It knows nothing of their meaning. */
interface Splitter {
  /** Adds the fields of {@code line[from..to)} to empty cells. False if it has another form. */
  boolean split(byte[] line, int from, int to, Cells cells);

  /** A splitter that may leave out the fields after this one. */
  default Splitter upTo(int column) {
    return this;
  }
}
