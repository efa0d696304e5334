package dev.stampede.trace;

/**
 * Cuts a line of an access log, and counts its fields from two that are easy to find: the quoted
 * request line, and the time in the last brackets before it. So a syslog prefix or an optional
 * field moves nothing. With no brackets, the field before the request takes the time's place.
 */
final class AccessLogSplitter implements Splitter {
  /** How many fields stand before the time, between it and the request, and after the request. */
  record Shape(int before, int between, int after) {
    int request() {
      return before + 1 + between;
    }
  }

  private final Shape shape;
  private final Cells words = new Cells();
  private int time;
  private int request;

  AccessLogSplitter(Shape shape) {
    this.shape = shape;
  }

  /** The shape of the line that was last split, as far as it was read. */
  Shape lastShape() {
    return new Shape(Math.max(0, time), request - time - 1, words.count - request - 1);
  }

  @Override
  public Splitter upTo(int column) {
    return new AccessLogSplitter(
        new Shape(shape.before, shape.between, Math.max(0, column - shape.request())));
  }

  @Override
  public boolean split(byte[] line, int from, int to, Cells cells) {
    words.clear(line);
    time = -1;
    request = -1;
    int at = from;
    while (request < 0) {
      if (at == to || words.count == Cells.MOST) {
        return false;
      }
      int start = at;
      if (!WordSplitter.opens(line[start])) {
        at = WordSplitter.addPlainWord(line, at, to, words);
        continue;
      }
      int word = words.count;
      at = WordSplitter.addWord(line, at, to, words);
      if (words.start(word) > start) {
        if (line[start] == '"' && RequestLines.startsWithMethod(line, start + 1, words.end(word))) {
          request = word;
        } else if (line[start] == '[' && (time < 0 || ByteScan.isDigit(line[start + 1]))) {
          time = word;
        }
      }
    }
    time = time < 0 ? request - 1 : time;
    for (int i = 0; i < shape.after && at < to; i++) {
      at = WordSplitter.addWord(line, at, to, words);
    }
    int first = time - shape.before;
    for (int word = first; word < 0; word++) {
      cells.add(0, 0);
    }
    cells.addAll(words, Math.max(0, first), Math.min(request, time + shape.between + 1));
    for (int word = request; word <= time + shape.between; word++) {
      cells.add(0, 0);
    }
    cells.addAll(words, request, words.count);
    return true;
  }
}
