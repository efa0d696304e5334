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
    for (int word = time - shape.before; word <= time + shape.between; word++) {
      cells.add(word < request ? words.start(word) : 0, word < request ? words.end(word) : 0);
    }
    for (int word = request; word < words.count; word++) {
      cells.add(words.start(word), words.end(word));
    }
    return true;
  }
}
