package dev.stampede.trace;

/** Finds the parts of a logged request line, such as {@code GET /a HTTP/1.1}. */
final class RequestLines {
  private RequestLines() {}

  static boolean startsWithMethod(byte[] line, int from, int to) {
    int end = methodEnd(line, from, to);
    return end > from && end + 1 < to && line[end] == ' ';
  }

  static int methodEnd(byte[] line, int from, int to) {
    int at = from;
    while (at < to && line[at] >= 'A' && line[at] <= 'Z') {
      at++;
    }
    return at;
  }

  /** The end of the target that starts here. Before a version, it may hold spaces. */
  static int targetEnd(byte[] line, int from, int to) {
    int last = to - 1;
    while (last > from && line[last] != ' ') {
      last--;
    }
    if (last == from || !ByteScan.startsWith(line, last + 1, to, "http/")) {
      return ByteScan.find(line, from, to, ' ');
    }
    while (line[last - 1] == ' ') {
      last--;
    }
    return last;
  }
}
