package dev.stampede.trace;

/** Cuts CSV of a fixed width whose second field is a key that may hold commas and quotes. */
record UnquotedKeySplitter(int width) implements Splitter {
  @Override
  public boolean split(byte[] line, int from, int to, Cells cells) {
    int first = ByteScan.find(line, from, to, ',');
    int end = to;
    for (int column = width - 1; column > 1; column--) {
      int start = end;
      while (start > first && line[start - 1] != ',') {
        start--;
      }
      if (start - 1 <= first) {
        return false;
      }
      cells.set(column, start, end);
      end = start - 1;
    }
    cells.set(0, from, first);
    cells.set(1, first + 1, end);
    return true;
  }
}
