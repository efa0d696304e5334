package dev.stampede.trace;

import static dev.stampede.trace.ByteScan.findQuote;
import static dev.stampede.trace.ByteScan.skipBlanks;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a JSON object, which may follow a prefix. Each path such as {@code request.host} gets a
 * column when it is first seen. An array stands for its first item.
 */
final class JsonSplitter implements Splitter {
  private static final int DEEPEST = 32;
  private static final int SLOTS = 4 * Cells.MOST;
  private static final int NONE = -1;

  private final List<String> paths = new ArrayList<>();
  private final long[] hashes = new long[SLOTS];
  private final int[] columns = new int[SLOTS];
  private final boolean[] containers = new boolean[Cells.MOST];

  /** The name of each column so far. That of an object is empty, as it has no value of its own. */
  List<String> names() {
    List<String> names = new ArrayList<>(paths);
    for (int column = 0; column < names.size(); column++) {
      if (containers[column]) {
        names.set(column, "");
      }
    }
    return names;
  }

  @Override
  public boolean split(byte[] line, int from, int to, Cells cells) {
    int start = ByteScan.find(line, from, to, '{');
    int end = start < to ? object(line, start + 1, to, NONE, 0, cells) : NONE;
    return end == to || (end == to - 1 && end > 0 && line[end] == ',');
  }

  /** Reads members up to the closing brace, and gives the place after it, or NONE. */
  private int object(byte[] line, int from, int to, int parent, int depth, Cells cells) {
    int at = skipBlanks(line, from, to);
    while (at < to && line[at] == '"') {
      int nameEnd = findQuote(line, at + 1, to);
      int colon = skipBlanks(line, nameEnd + 1, to);
      if (colon >= to || line[colon] != ':') {
        return NONE;
      }
      int column = depth > 0 && parent == NONE ? NONE : column(parent, line, at + 1, nameEnd);
      at = afterComma(line, value(line, colon + 1, to, column, depth, cells), to);
    }
    return at < to && line[at] == '}' ? at + 1 : NONE;
  }

  private int array(byte[] line, int from, int to, int column, int depth, Cells cells) {
    int at = skipBlanks(line, from, to);
    for (int item = column; at < to && line[at] != ']'; item = NONE) {
      at = afterComma(line, value(line, at, to, item, depth, cells), to);
    }
    return at < to ? at + 1 : NONE;
  }

  private int value(byte[] line, int from, int to, int column, int depth, Cells cells) {
    int at = skipBlanks(line, from, to);
    if (at == to || depth == DEEPEST) {
      return NONE;
    } else if (line[at] == '"') {
      int end = findQuote(line, at + 1, to);
      if (column != NONE) {
        cells.set(column, at + 1, end);
      }
      return end < to ? end + 1 : NONE;
    } else if (line[at] == '{') {
      if (column != NONE) {
        containers[column] = true;
      }
      return object(line, at + 1, to, column, depth + 1, cells);
    } else if (line[at] == '[') {
      return array(line, at + 1, to, column, depth + 1, cells);
    }
    int end = at;
    while (end < to
        && line[end] != ','
        && line[end] != '}'
        && line[end] != ']'
        && line[end] != ' ') {
      end++;
    }
    if (column != NONE && line[at] != 'n') {
      cells.set(column, at, end);
    }
    return end > at ? end : NONE;
  }

  /** Where the next member starts. After a broken one, that is the end of the line. */
  private static int afterComma(byte[] line, int from, int to) {
    int at = from == NONE ? to : skipBlanks(line, from, to);
    return at < to && line[at] == ',' ? skipBlanks(line, at + 1, to) : at;
  }

  private int column(int parent, byte[] line, int from, int to) {
    long hash = ByteScan.hash((long) parent << 40, line, from, to) | 1;
    int slot = (int) (hash >>> 40) & (SLOTS - 1);
    while (hashes[slot] != hash) {
      if (hashes[slot] == 0) {
        return add(slot, hash, parent, line, from, to);
      }
      slot = (slot + 1) & (SLOTS - 1);
    }
    return columns[slot];
  }

  private int add(int slot, long hash, int parent, byte[] line, int from, int to) {
    if (paths.size() == Cells.MOST || to - from > 256) {
      return NONE;
    }
    String name = new String(line, from, to - from, UTF_8);
    hashes[slot] = hash;
    columns[slot] = paths.size();
    paths.add(parent == NONE ? name : paths.get(parent) + "." + name);
    return columns[slot];
  }
}
