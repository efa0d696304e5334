package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of one line, as ranges of its bytes. A field that the line lacks is empty. */
final class Cells {
  /** Further fields of a line are passed over. */
  static final int MOST = 1024;

  byte[] bytes = {};
  int count;

  private int[] bounds = new int[32];

  void clear(byte[] line) {
    bytes = line;
    count = 0;
  }

  void add(int start, int end) {
    if (2 * count == bounds.length) {
      if (count == MOST) {
        return;
      }
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * count] = start;
    bounds[2 * count++ + 1] = end;
  }

  /** Adds other cells' fields {@code [from..to)}, all of which they have. */
  void addAll(Cells other, int from, int to) {
    int length = Math.min(to - from, MOST - count);
    if (2 * (count + length) > bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * MOST);
    }
    System.arraycopy(other.bounds, 2 * from, bounds, 2 * count, 2 * length);
    count += length;
  }

  void set(int column, int start, int end) {
    while (count <= column) {
      add(0, 0);
    }
    bounds[2 * column] = start;
    bounds[2 * column + 1] = end;
  }

  int start(int column) {
    return column >= 0 && column < count ? bounds[2 * column] : 0;
  }

  int end(int column) {
    return column >= 0 && column < count ? bounds[2 * column + 1] : 0;
  }

  /** Whether a field is empty or a dash, as logs write for "none". */
  boolean isAbsent(int column) {
    int length = end(column) - start(column);
    return length == 0 || (length == 1 && bytes[start(column)] == '-');
  }

  String text(int column) {
    return new String(bytes, start(column), end(column) - start(column), UTF_8);
  }

  List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }
}
